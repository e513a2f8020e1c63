package dev.strand.strings;

import java.util.Arrays;

/**
 * Finds where a pattern could start by testing three of its rarest bytes, at eight positions per machine word.
 *
 * <p>A false start costs as much as testing a hundred positions, and three bytes let through a tenth as many as two. A
 * call that finds a candidate at once costs a few steps of the automaton, so the filter never needs switching off.
 */
final class RareBytes {

    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** Roughly as in English prose. A poor guess costs speed, never a match. */
    private static final String COMMONEST_FIRST = " etaoinsrhldcu.,mfpgwyb10v2k";

    private static final int[] COMMONNESS = commonness();

    private final int firstOffset;
    private final int secondOffset;
    private final int thirdOffset;

    /** The byte at each offset, eight times over. */
    private final long firsts;

    private final long seconds;
    private final long thirds;

    RareBytes(byte[] pattern) {
        firstOffset = rarestOffset(pattern, -1, -1);
        secondOffset = rarestOffset(pattern, firstOffset, -1);
        thirdOffset = rarestOffset(pattern, firstOffset, secondOffset);
        firsts = (pattern[firstOffset] & 0xFF) * LOW_BITS;
        seconds = (pattern[secondOffset] & 0xFF) * LOW_BITS;
        thirds = (pattern[thirdOffset] & 0xFF) * LOW_BITS;
    }

    /** The first start from {@code from} on that has the three bytes in place, or a value above {@code lastStart}. */
    int nextCandidate(byte[] text, int from, int lastStart) {
        int at = from;
        for (; at < lastStart - (Long.BYTES - 2); at += Long.BYTES) {
            long differences = (Bytes.longAt(text, at + firstOffset) ^ firsts)
                    | (Bytes.longAt(text, at + secondOffset) ^ seconds)
                    | (Bytes.longAt(text, at + thirdOffset) ^ thirds);
            // A borrow can set false flags, but only above a true one.
            long zeroBytes = (differences - LOW_BITS) & ~differences & HIGH_BITS;
            if (zeroBytes != 0) {
                return at + (Long.numberOfTrailingZeros(zeroBytes) >>> 3);
            }
        }
        while (at <= lastStart && !isCandidate(text, at)) {
            at++;
        }
        return at;
    }

    private boolean isCandidate(byte[] text, int at) {
        return text[at + firstOffset] == (byte) firsts
                && text[at + secondOffset] == (byte) seconds
                && text[at + thirdOffset] == (byte) thirds;
    }

    /** A pattern with no other offset left gives its first again. */
    private static int rarestOffset(byte[] pattern, int taken, int alsoTaken) {
        int rarest = 0;
        int lowest = Integer.MAX_VALUE;
        for (int i = 0; i < pattern.length; i++) {
            if (i != taken && i != alsoTaken && COMMONNESS[pattern[i] & 0xFF] < lowest) {
                rarest = i;
                lowest = COMMONNESS[pattern[i] & 0xFF];
            }
        }
        return rarest;
    }

    private static int[] commonness() {
        int[] commonness = new int[256];
        for (int rank = 0; rank < COMMONEST_FIRST.length(); rank++) {
            commonness[COMMONEST_FIRST.charAt(rank)] = COMMONEST_FIRST.length() - rank;
        }
        // All letters of a script share a few UTF-8 lead bytes.
        Arrays.fill(commonness, 0xC0, 0x100, COMMONEST_FIRST.length());
        return commonness;
    }
}
