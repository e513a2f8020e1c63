package dev.strand.ingest.table;

import dev.strand.Internal;
import dev.strand.problem.Allowance;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** One sheet of an xlsx workbook, row by row. */
public final class Workbook {

    /** The table of shared strings is held whole, as objects, and a cell is held as it is parsed. */
    private static final int HEAP_PER_BYTE_HELD = 4;

    private static final int MAX_COLUMNS = 16_384;

    private static final int MAX_NAMED = 20;
    private static final int OVERLAP = 16;

    /** Styles are optional, and the reader fails if it is asked for the formats of a workbook without them. */
    private record Contents(boolean hasStyles, boolean needsRepair) {}

    private interface FileStep<T> {
        T run() throws IOException;
    }

    private Workbook() {}

    /** Reads the first visible sheet. */
    public static void read(InputStream upload, Limit size, Allowance allowance, Table table) throws IOException {
        read(upload, null, size, allowance, table);
    }

    /** Or the one of that name. A zip is read from its end, so the upload goes to a temporary file first. */
    @Internal
    public static void read(InputStream upload, @Nullable String sheet, Limit size, Allowance allowance, Table table)
            throws IOException {
        Path file = spooling(() -> Files.createTempFile("strand", ".xlsx"));
        try {
            try (SeekableByteChannel spool = spooling(() -> Files.newByteChannel(file, StandardOpenOption.WRITE))) {
                for (byte[] part = upload.readNBytes(1 << 16); part.length > 0; part = upload.readNBytes(1 << 16)) {
                    for (ByteBuffer rest = ByteBuffer.wrap(part); rest.hasRemaining(); ) {
                        spooling(() -> spool.write(rest));
                    }
                }
            }
            readFile(file, sheet, size, allowance, table);
        } finally {
            Files.deleteIfExists(file);
        }
    }

    /** Tells a fault of the disk from one of the upload. */
    private static <T> T spooling(FileStep<T> step) {
        try {
            return step.run();
        } catch (IOException failure) {
            throw new Refusal(
                    Reason.DISK_FULL,
                    "A workbook needs room in the temporary directory (java.io.tmpdir), which is full or cannot"
                            + " be written.");
        }
    }

    static boolean isSheet(ZipEntry entry) {
        return entry.getName().contains("worksheets/");
    }

    private static void readFile(Path file, @Nullable String name, Limit size, Allowance allowance, Table table) {
        try {
            Contents contents = measure(file, size, allowance);
            if (contents.needsRepair) {
                repair(file);
            }
            try (ReadableWorkbook workbook =
                            new ReadableWorkbook(file.toFile(), new ReadingOptions(contents.hasStyles, true));
                    Stream<org.dhatim.fastexcel.reader.Row> rows =
                            choose(workbook.getSheets().toList(), name, table).openStream()) {
                rows.forEach(row -> table.add(convert(row, table)));
            }
        } catch (Refusal refusal) {
            throw refusal;
        } catch (IOException | RuntimeException damaged) {
            throw new Refusal(Reason.INVALID_TABLE, "The file is not an xlsx workbook, or is damaged or cut short.");
        }
        table.finish();
    }

    private static Sheet choose(List<Sheet> sheets, @Nullable String name, Table table) {
        String names = sheets.stream()
                .map(sheet -> Refusal.quote(sheet.getName()))
                .limit(MAX_NAMED)
                .collect(Collectors.joining(", "));
        if (name != null) {
            return sheets.stream()
                    .filter(sheet -> sheet.getName().strip().equalsIgnoreCase(name.strip()))
                    .findFirst()
                    .orElseThrow(() -> Refusal.invalid("sheet", "must be one of " + names));
        }
        List<Sheet> visible = sheets.stream()
                .filter(sheet -> sheet.getVisibility() == SheetVisibility.VISIBLE)
                .toList();
        if (visible.size() > 1) {
            table.note(
                    "first_sheet",
                    "Only the first sheet, " + Refusal.quote(visible.get(0).getName())
                            + ", was read. 'sheet' may name any of " + names + ".");
        }
        return visible.get(0);
    }

    private static void repair(Path file) throws IOException {
        Path mended = spooling(() -> Files.createTempFile("strand", ".xlsx"));
        try {
            spooling(() -> {
                SheetRepair.copy(file, mended);
                return Files.move(mended, file, StandardCopyOption.REPLACE_EXISTING);
            });
        } finally {
            Files.deleteIfExists(mended);
        }
    }

    /** Unpacks every part once, since the sizes that a zip states may be false. */
    private static Contents measure(Path file, Limit size, Allowance allowance) throws IOException {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            byte[] buffer = new byte[1 << 16];
            long total = 0;
            boolean needsRepair = false;
            String seen = "";
            for (ZipEntry entry : Collections.list(zip.entries())) {
                boolean isHeld = entry.getName().endsWith(".xml") && !isSheet(entry);
                try (InputStream content = zip.getInputStream(entry)) {
                    for (int count = content.read(buffer); count >= 0; count = content.read(buffer)) {
                        total += count;
                        size.check(total, "The unpacked workbook");
                        allowance.take(isHeld ? (long) count * HEAP_PER_BYTE_HELD : 0);
                        seen = seen.substring(Math.max(0, seen.length() - OVERLAP))
                                + new String(buffer, 0, count, StandardCharsets.ISO_8859_1);
                        needsRepair |= isSheet(entry) && SheetRepair.isNeededFor(seen);
                    }
                }
            }
            return new Contents(
                    zip.stream()
                            .anyMatch(part ->
                                    part.getName().toLowerCase(Locale.ROOT).contains("style")),
                    needsRepair);
        }
    }

    private static Row convert(org.dhatim.fastexcel.reader.Row row, Table table) {
        List<Row.Cell> cells = new ArrayList<>();
        for (int column = 0; column < Math.min(row.getCellCount(), MAX_COLUMNS); column++) {
            cells.add(row.getOptionalCell(column)
                    .map(cell -> WorkbookCells.convert(cell, table))
                    .orElse(Row.Cell.EMPTY));
        }
        return new Row(row.getRowNum(), cells);
    }
}
