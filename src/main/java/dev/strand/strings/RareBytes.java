package dev.strand.strings;

import static dev.strand.strings.Bytes.HIGH_BITS;
import static dev.strand.strings.Bytes.LOW_BITS;

import java.util.Arrays;

/**
 * Finds where a pattern could start by testing three of its rarest bytes, for hundreds of positions at a time.
 *
 * <p>One loop without a branch tests eight positions a step and stores their flags, and {@link Arrays#mismatch} finds
 * the flags. Stopping at each candidate instead took up to twice as long, as did a loop over bytes, which the compiler
 * vectorises only on shifted copies of the text. Each position is flagged once, so the filter needs no switching off.
 */
final class RareBytes {

    /** In longs. With four times as many, a scan of text that is in no cache took a third longer. */
    private static final int WINDOW = 64;

    private static final long[] NO_FLAGS = new long[WINDOW];

    /** Roughly as in English prose, code and logs. A poor guess costs speed, never a match. */
    private static final String COMMONEST_FIRST = " \t\neta_oinsr;hldcu().,mfpg-0*=/>wyb1:v2k";

    private static final int[] COMMONNESS = commonness();

    private final byte[] pattern;
    private final byte[] text;
    private final int lastStart;
    private final int firstOffset;
    private final int secondOffset;
    private final int thirdOffset;

    /** One mask for all three lets a few more starts pass, and saves two operations for every eight. */
    private final long telling;

    /** A byte for each start in the window, with its high bit set for a candidate. */
    private final long[] flags;

    private int windowStart;
    private int windowEnd;

    /** For one scan of the starts in a range, which is not empty. */
    RareBytes(byte[] pattern, byte[] text, AsciiCase letters, int firstStart, int lastStart) {
        this.pattern = pattern;
        this.text = text;
        this.lastStart = lastStart;
        firstOffset = rarestOffset(pattern, -1, -1);
        secondOffset = rarestOffset(pattern, firstOffset, -1);
        thirdOffset = rarestOffset(pattern, firstOffset, secondOffset);
        telling = letters.tellingBits(pattern[firstOffset])
                & letters.tellingBits(pattern[secondOffset])
                & letters.tellingBits(pattern[thirdOffset]);
        flags = new long[Math.min(WINDOW, (lastStart - firstStart + 1) / Long.BYTES)];
    }

    /** The first start from {@code from} on that may have the three bytes in place, or a value above the last start. */
    int nextCandidate(int from) {
        for (int at = from; ; at = windowEnd) {
            if (at >= windowEnd && !flagFrom(at)) {
                return at;
            }
            int word = (at - windowStart) / Long.BYTES;
            long rest = flags[word] >>> ((at - windowStart) % Long.BYTES * Byte.SIZE);
            if (rest != 0) {
                return at + Long.numberOfTrailingZeros(rest) / Byte.SIZE;
            }
            int words = (windowEnd - windowStart) / Long.BYTES;
            int skipped = Arrays.mismatch(flags, word + 1, words, NO_FLAGS, word + 1, words);
            if (skipped >= 0) {
                word += 1 + skipped;
                return windowStart + word * Long.BYTES + Long.numberOfTrailingZeros(flags[word]) / Byte.SIZE;
            }
        }
    }

    /** False if fewer than eight starts are left, which all count as candidates. */
    private boolean flagFrom(int start) {
        int words = Math.min(flags.length, (lastStart - start + 1) / Long.BYTES);
        if (words <= 0) {
            return false;
        }
        windowStart = start;
        windowEnd = start + words * Long.BYTES;
        flag(
                words,
                start + firstOffset,
                repeated(firstOffset),
                start + secondOffset,
                repeated(secondOffset),
                start + thirdOffset,
                repeated(thirdOffset));
        return true;
    }

    /** A borrow may flag the start after a true one as well. */
    private void flag(int words, int firstAt, long first, int secondAt, long second, int thirdAt, long third) {
        for (int i = 0; i < words; i++) {
            long differences = (Bytes.longAt(text, firstAt + i * Long.BYTES) ^ first)
                    | (Bytes.longAt(text, secondAt + i * Long.BYTES) ^ second)
                    | (Bytes.longAt(text, thirdAt + i * Long.BYTES) ^ third);
            differences &= telling;
            flags[i] = (differences - LOW_BITS) & ~differences & HIGH_BITS;
        }
    }

    private long repeated(int offset) {
        return LOW_BITS * (pattern[offset] & 0xFF);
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
