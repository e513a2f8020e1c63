package dev.strand.strings;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Ranks the stretches between a text's LMS positions for the {@link InducedSorter}, if few of them are distinct. In
 * language a stretch is about a syllable, so hashing them all and sorting each kind once spares two sweeps.
 */
final class StretchDictionary {

    /** The number of the stretch that runs to the end of the text, which equals no other. */
    private static final int LAST = 0;

    /** With one distinct stretch for so many bytes, it has grown to about half the size of the text. */
    private static final int BYTES_A_STRETCH = 32;

    private static final int ALWAYS_ALLOWED = 64;

    private final byte[] text;
    private final AsciiCase letters;
    private final ByteStringSet known = new ByteStringSet(ALWAYS_ALLOWED, 4 * ALWAYS_ALLOWED);
    private byte[] latest = {};
    private int lastStart = -1;
    private int previousStart;

    StretchDictionary(byte[] text, AsciiCase letters) {
        this.text = text;
        this.letters = letters;
    }

    /** Takes the LMS positions from the right, and numbers their stretches. It gives up when it is crowded. */
    int add(int start) {
        int end = previousStart + 1;
        previousStart = start;
        if (lastStart < 0) {
            lastStart = start;
            return LAST;
        }
        if (isCrowded()) {
            return LAST;
        }
        latest = ByteArrays.grow(latest, end - start, 0);
        letters.read(text, start, end, latest);
        return 1 + known.add(latest, 0, end - start);
    }

    boolean isCrowded() {
        return known.strings().size() + known.strings().totalBytes() / BYTES_A_STRETCH
                > ALWAYS_ALLOWED + text.length / BYTES_A_STRETCH;
    }

    /** For each number, its stretch's rank. */
    int[] ranks() {
        ByteStrings stretches = known.strings();
        int[] order = new int[stretches.size()];
        Arrays.setAll(order, stretch -> stretch);
        // Where one stretch ends, in an S, a longer one has an L. So the longer comes first.
        IntArrays.quickSort(order, (a, b) -> {
            int shared = a == b ? 0 : stretches.sharedLength(a, b);
            boolean oneEnds = shared == Math.min(stretches.length(a), stretches.length(b));
            return oneEnds ? stretches.compare(b, a) : stretches.compare(a, b);
        });
        int[] ranks = new int[order.length + 1];
        for (int rank = 0; rank < order.length; rank++) {
            boolean isBeforeLast = isBeforeLast(stretches.get(order[rank]));
            ranks[1 + order[rank]] = isBeforeLast ? rank : rank + 1;
            ranks[LAST] += isBeforeLast ? 1 : 0;
        }
        return ranks;
    }

    /** The last has only Ls at its end, and then the end of the text. So it comes first wherever nothing differs. */
    private boolean isBeforeLast(byte[] stretch) {
        return letters.compare(
                        text, lastStart, Arrays.copyOf(stretch, Math.min(stretch.length, text.length - lastStart)))
                > 0;
    }
}
