package dev.strand.index.segment;

import static dev.strand.strings.Bytes.HIGH_BITS;
import static dev.strand.strings.Bytes.LOW_BITS;

/** A bit for each byte of a segment's text that was a capital of ASCII. */
record Capitals(long[] bits) {

    static final int TO_LOWER_CASE = 'a' - 'A';

    /** What to take off the byte there. */
    int shiftAt(int at) {
        return (int) (word(at >>> 6) >>> at & 1) * TO_LOWER_CASE;
    }

    /** The same for the eight bytes from there on, the first lowest. */
    long shiftsAt(int at) {
        long eight = (word(at >>> 6) >>> at | word((at >>> 6) + 1) << 1 << ~at) & 0xFF;
        // Each byte gets a copy, keeps its own bit, and carries that up to its top.
        long spread = (eight * LOW_BITS & 0x8040201008040201L) + 0x7F7F7F7F7F7F7F7FL;
        return (spread & HIGH_BITS) >>> 2;
    }

    private long word(int index) {
        return index < bits.length ? bits[index] : 0;
    }
}
