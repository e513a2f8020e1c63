package dev.strand.strings;

import java.util.Arrays;

/**
 * Finds where a pattern could start by testing three of its rarest bytes, for thousands of positions at a time.
 *
 * <p>Java 17 has no vector API, but its compiler vectorises a loop over arrays at one index. So the text is copied
 * three times, shifted by each byte's offset; one such loop flags the starts, and {@link Arrays#mismatch} finds the
 * flags. Each position is flagged once, whatever the input, so the filter never needs switching off.
 */
final class RareBytes {

    /** The arrays fit the first-level cache. Sizes from 1,000 to 30,000 were up to a fifth slower. */
    private static final int WINDOW = 2_560;

    private static final byte[] NO_FLAGS = new byte[WINDOW];

    /** Roughly as in English prose. A poor guess costs speed, never a match. */
    private static final String COMMONEST_FIRST = " etaoinsrhldcu.,mfpgwyb10v2k";

    private static final int[] COMMONNESS = commonness();

    private final byte[] pattern;
    private final byte[] text;
    private final int lastStart;
    private final int firstOffset;
    private final int secondOffset;
    private final int thirdOffset;

    /** Holds the text at the first offset, and then the flags. */
    private final byte[] flags;

    private final byte[] seconds;
    private final byte[] thirds;
    private int windowStart;
    private int windowEnd;

    /** For one scan of the starts in a range, which is not empty. */
    RareBytes(byte[] pattern, byte[] text, int firstStart, int lastStart) {
        this.pattern = pattern;
        this.text = text;
        this.lastStart = lastStart;
        firstOffset = rarestOffset(pattern, -1, -1);
        secondOffset = rarestOffset(pattern, firstOffset, -1);
        thirdOffset = rarestOffset(pattern, firstOffset, secondOffset);
        flags = new byte[Math.min(WINDOW, lastStart - firstStart + 1)];
        seconds = new byte[flags.length];
        thirds = new byte[flags.length];
    }

    /** The first start from {@code from} on that has the three bytes in place, or a value above the last start. */
    int nextCandidate(int from) {
        for (int at = from; at <= lastStart; at = windowEnd) {
            if (at >= windowEnd) {
                flagFrom(at);
            }
            int skipped =
                    Arrays.mismatch(flags, at - windowStart, windowEnd - windowStart, NO_FLAGS, 0, windowEnd - at);
            if (skipped >= 0) {
                return at + skipped;
            }
        }
        return lastStart + 1;
    }

    private void flagFrom(int start) {
        int length = Math.min(flags.length, lastStart - start + 1);
        windowStart = start;
        windowEnd = start + length;
        System.arraycopy(text, start + firstOffset, flags, 0, length);
        System.arraycopy(text, start + secondOffset, seconds, 0, length);
        System.arraycopy(text, start + thirdOffset, thirds, 0, length);
        flag(flags, pattern[firstOffset], seconds, pattern[secondOffset], thirds, pattern[thirdOffset]);
    }

    private static void flag(byte[] firsts, byte first, byte[] seconds, byte second, byte[] thirds, byte third) {
        for (int i = 0; i < firsts.length; i++) {
            int difference = (firsts[i] ^ first) | (seconds[i] ^ second) | (thirds[i] ^ third);
            firsts[i] = (byte) ((difference - 1) & ~difference & 0x80);
        }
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
