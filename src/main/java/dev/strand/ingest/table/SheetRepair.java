package dev.strand.ingest.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Rewrites two things in a workbook's sheets that the reader cannot take. It fails on a date in ISO 8601, which becomes
 * text. And it compares each cell with every array formula, which becomes a plain one: only saved results are read.
 */
final class SheetRepair {

    private static final Pattern FAULT = Pattern.compile("\\st=[\"'](d|array)[\"']");
    private static final Pattern ISO_DATE = Pattern.compile("^(<(\\w+:)?c\\s(.*\\s)?t=[\"'])d([\"'])");
    private static final Pattern ARRAY = Pattern.compile("^(<(\\w+:)?f\\s(.*\\s)?t=[\"'])array([\"'])");

    /** No cell's or formula's tag is longer. */
    private static final int MAX_TAG = 256;

    private SheetRepair() {}

    /** Takes pieces of a sheet that overlap a little. */
    static boolean isNeededFor(String xml) {
        return (xml.contains("d\"") || xml.contains("array") || xml.contains("d'"))
                && FAULT.matcher(xml).find();
    }

    static void copy(Path source, Path target) throws IOException {
        try (ZipFile zip = new ZipFile(source.toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(target))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream content = zip.getInputStream(entry)) {
                    if (Workbook.isSheet(entry)) {
                        rewrite(new BufferedInputStream(content), new BufferedOutputStream(out));
                    } else {
                        content.transferTo(out);
                    }
                }
            }
        }
    }

    /**
     * A piece runs from one {@code <} or {@code >} to the next, so one that is a tag holds nothing of a cell's text.
     */
    private static void rewrite(InputStream xml, OutputStream out) throws IOException {
        StringBuilder piece = new StringBuilder();
        for (int next = xml.read(); ; next = xml.read()) {
            if (next < 0 || next == '<' || next == '>' || piece.length() > MAX_TAG) {
                String text = piece.toString();
                boolean isFaulty = text.startsWith("<") && isNeededFor(text);
                out.write((isFaulty ? mended(text) : text).getBytes(ISO_8859_1));
                piece.setLength(0);
            }
            if (next < 0) {
                out.flush();
                return;
            }
            piece.append((char) next);
        }
    }

    private static String mended(String tag) {
        return ARRAY.matcher(ISO_DATE.matcher(tag).replaceFirst("$1str$4")).replaceFirst("$1normal$4");
    }
}
