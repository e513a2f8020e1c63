package dev.strand.ingest;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.regex.Pattern;

/** Tells kinds of file by how they start, whatever they were called. */
final class Signatures {

    private static final Map<String, String> UNREADABLE = Map.of(
            "%PDF-", "a PDF",
            "\u00D0\u00CF\u0011\u00E0", "an old or password-protected Office file",
            "\u0089PNG", "an image",
            "\u00FF\u00D8\u00FF", "an image",
            "GIF89a", "an image",
            "\u001F\u008B", "gzipped twice",
            "{\\rtf", "an RTF document");

    private static final Pattern JSON =
            Pattern.compile("\\s*+(\\{|\\[\\s*+([\\[{\"\\]]|$)|\\[[-0-9,. ]*+]\\s*+$|//.*+\\s*+[\\[{])");
    private static final Pattern MARKUP = Pattern.compile("\\s*+<(\\?xml|!doctype|html)", Pattern.CASE_INSENSITIVE);

    private static final Pattern MARK = Pattern.compile("^(\u00EF\u00BB\u00BF|\u00FF\u00FE|\u00FE\u00FF)");

    private Signatures() {}

    static boolean isZip(byte[] start) {
        return new String(start, StandardCharsets.ISO_8859_1).startsWith("PK\u0003\u0004");
    }

    static void refuseUnreadable(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1);
        UNREADABLE.forEach((signature, kind) -> {
            if (text.startsWith(signature)) {
                throw unreadable(kind);
            }
        });
    }

    /** Without a byte-order mark and the zeros of a wide encoding, so that its ASCII reads the same in any. */
    static String asAscii(byte[] start) {
        String text = new String(start, StandardCharsets.ISO_8859_1).replace("\0", "");
        return MARK.matcher(text).replaceFirst("");
    }

    /** For a table, or a text of unknown kind. */
    static void refuseUnreadable(String start) {
        if (start.stripLeading().startsWith("```")) {
            throw new Refusal(
                    Reason.MALFORMED_JSON,
                    "The file starts with a Markdown code fence. Remove the lines with ```, or send it as text/plain.");
        }
        if (MARKUP.matcher(start).lookingAt()) {
            throw unreadable("HTML or XML");
        }
        if (start.chars().filter(unit -> unit < '\t').count() > 2 + start.length() / 100) {
            throw unreadable("binary");
        }
    }

    /** Also what is meant as JSON and is not, so that it gets JSON's errors rather than being read as lines. */
    static boolean isJson(String start) {
        return JSON.matcher(start).lookingAt();
    }

    private static Refusal unreadable(String kind) {
        return new Refusal(
                Reason.UNSUPPORTED_MEDIA_TYPE,
                "The file is " + kind + ". Send JSON, NDJSON, CSV, TSV, xlsx or plain text.");
    }
}
