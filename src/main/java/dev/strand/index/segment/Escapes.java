package dev.strand.index.segment;

import static dev.strand.strings.Bytes.HIGH_BITS;
import static dev.strand.strings.Bytes.LOW_BITS;

import dev.strand.strings.Bytes;

/** Writes a segment's text as a JSON string has it. */
final class Escapes {

    private Escapes() {}

    /** The letter that stands for a byte after a backslash, or zero. */
    static byte letterOf(byte special) {
        return switch (special) {
            case '\n' -> 'n';
            case '\t' -> 't';
            case '\r' -> 'r';
            case '"', '\\' -> special;
            default -> 0;
        };
    }

    /** Copies a range with its escapes, eight bytes at a time, and returns where the copy ends. */
    static int copy(byte[] text, int from, int to, byte[] json, int start) {
        int written = start;
        for (int at = from; at < to; ) {
            if (at + Long.BYTES <= to) {
                long eight = Bytes.longAt(text, at);
                Bytes.setLongAt(json, written, eight);
                long special = below(eight, ' ') | below(eight ^ LOW_BITS * '"', 1) | below(eight ^ LOW_BITS * '\\', 1);
                if (special == 0) {
                    at += Long.BYTES;
                    written += Long.BYTES;
                    continue;
                }
                at += Long.numberOfTrailingZeros(special) >>> 3;
                written += Long.numberOfTrailingZeros(special) >>> 3;
            }
            byte letter = letterOf(text[at]);
            if (letter != 0) {
                json[written++] = '\\';
            }
            json[written++] = letter != 0 ? letter : text[at];
            at++;
        }
        return written;
    }

    /** The high bit of the first byte that is below the bound, and perhaps of later ones. */
    private static long below(long eight, int bound) {
        return (eight - LOW_BITS * bound) & ~eight & HIGH_BITS;
    }
}
