package dev.strand.strings;

import java.util.Arrays;

/**
 * Finds where a pattern could start by testing two of its rarest bytes, at eight positions per machine word.
 *
 * <p>Two bytes let through far fewer false starts than one. A call that finds a candidate at once costs about as much
 * as one step of the automaton, so the filter stays on even where it does not pay.
 */
final class RarePair {

    private static final long LOW_BITS = 0x0101010101010101L;
    private static final long HIGH_BITS = 0x8080808080808080L;

    /** Roughly as in English prose. A poor guess costs speed, never a match. */
    private static final String COMMONEST_FIRST = " etaoinsrhldcu.,mfpgwyb10v2k";

    private static final int[] COMMONNESS = commonness();

    private final int firstOffset;
    private final int secondOffset;
    private final byte first;
    private final byte second;

    RarePair(byte[] pattern) {
        firstOffset = rarestOffset(pattern, -1);
        secondOffset = pattern.length == 1 ? firstOffset : rarestOffset(pattern, firstOffset);
        first = pattern[firstOffset];
        second = pattern[secondOffset];
    }

    /** The first start from {@code from} on that has both bytes in place, or a value above {@code lastStart}. */
    int nextCandidate(byte[] text, int from, int lastStart) {
        long firsts = (first & 0xFF) * LOW_BITS;
        long seconds = (second & 0xFF) * LOW_BITS;
        int at = from;
        for (; at <= lastStart - (Long.BYTES - 1); at += Long.BYTES) {
            long differences =
                    (Bytes.longAt(text, at + firstOffset) ^ firsts) | (Bytes.longAt(text, at + secondOffset) ^ seconds);
            // A borrow can set false flags, but only above a true one.
            long zeroBytes = (differences - LOW_BITS) & ~differences & HIGH_BITS;
            if (zeroBytes != 0) {
                return at + (Long.numberOfTrailingZeros(zeroBytes) >>> 3);
            }
        }
        while (at <= lastStart && (text[at + firstOffset] != first || text[at + secondOffset] != second)) {
            at++;
        }
        return at;
    }

    private static int rarestOffset(byte[] pattern, int taken) {
        int rarest = taken == 0 ? 1 : 0;
        for (int i = rarest + 1; i < pattern.length; i++) {
            if (i != taken && COMMONNESS[pattern[i] & 0xFF] < COMMONNESS[pattern[rarest] & 0xFF]) {
                rarest = i;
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
