package dev.strand.index.segment;

import dev.strand.problem.Allowance;

/**
 * The heap that the building of one segment has come to need, taken from an allowance in steps.
 *
 * <p>The size of a text says little about it: a megabyte of distinct short words needs ten times what prose does. The
 * costs below are the builders' arrays at their peak, when a list is copied as it grows.
 */
final class Workspace {

    static final int PER_DOCUMENT = 40;
    static final int PER_SLOT = 80;
    static final int PER_POSITION = 24;
    static final int PER_SPELLING = 400;

    // For the document being read: its text and its values, and for the one being analysed, its folded form with
    // offsets.
    static final int PER_BYTE_IN_HAND = 4;
    static final int PER_VALUE_IN_HAND = 20;
    static final int PER_CHARACTER_FOLDED = 10;

    static final int PER_FIELD_IN_HAND = 100;

    // For the parser's tree with its positions, and the way back from the text.
    static final int PER_TAG = 500;
    static final int PER_CHARACTER_OF_HTML = 24;

    private static final int PER_TERM = 72;
    private static final int STEP = 1 << 16;

    private final Allowance allowance;
    private long size;
    private long taken;

    Workspace(Allowance allowance) {
        this.allowance = allowance;
    }

    long size() {
        return size;
    }

    void grow(long bytes) {
        size += bytes;
        if (size > taken) {
            allowance.take(size + STEP - taken);
            taken = size + STEP;
        }
    }

    /** For a new term of that many bytes. */
    void growByTerm(int bytes) {
        grow(PER_TERM + 3L * bytes);
    }

    void shrinkTo(long bytes) {
        allowance.take(bytes - taken);
        size = bytes;
        taken = bytes;
    }
}
