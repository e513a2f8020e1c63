package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.NarrowInts;
import java.util.Arrays;

/**
 * The documents in which a term is most frequent, in tiers from the strongest down, each twice as large as the last.
 * Whoever has seen a tier knows a lower ceiling for all other documents, and that is how a ranking ends early.
 *
 * <p>A term has one entry for every eight of its postings, so its entries are found from where its postings are. A tier
 * is the {@link Peaks peak} of all that come after it, and then its documents, ascending.
 */
@Internal
public final class Champions {

    private static final int SHARE = 8;

    /** Some more than a page of hits, so that the first tier mostly settles a search for one word. */
    private static final int FIRST_TIER = 24;

    /** A smaller tier is not worth a step. */
    private static final int LEAST_TIER = 16;

    static final Champions NONE = new Champions(new NarrowInts(new int[0], 0), 0, 0, 0, 1);

    private final NarrowInts entries;
    private final int from;
    private final int to;
    private final int size;
    private final float drift;

    private Champions(NarrowInts entries, int from, int to, int fullSize, float drift) {
        this.entries = entries;
        this.from = from;
        this.to = to;
        this.size = tierSize(from, to, fullSize);
        this.drift = drift;
    }

    /** Those of a range of postings. Takes what turns a peak into a bound. */
    static Champions of(NarrowInts entries, int firstPosting, int endPosting, float drift) {
        int from = entriesFor(firstPosting);
        int to = entriesFor(endPosting);
        return tierSize(from, to, FIRST_TIER) == 0 ? NONE : new Champions(entries, from, to, FIRST_TIER, drift);
    }

    /** Those of the first {@code size} of some documents with their frequencies, in entries of their own. */
    static Champions of(int[] docs, float[] frequencies, int size) {
        int[] entries = new int[entriesFor(size)];
        write(docs, frequencies, 0, size, entries);
        return of(new NarrowInts(entries, entries.length), 0, size, 1);
    }

    static int entriesFor(int postings) {
        return postings / SHARE;
    }

    /** Fills in the entries of a range of postings. Takes their documents and frequencies from index zero on. */
    static void write(int[] docs, float[] frequencies, int firstPosting, int endPosting, int[] entries) {
        int at = entriesFor(firstPosting);
        int to = entriesFor(endPosting);
        int size = tierSize(at, to, FIRST_TIER);
        if (size == 0) {
            return;
        }
        // Positive floats order as their bits do.
        long[] weakestFirst = new long[endPosting - firstPosting];
        Arrays.setAll(weakestFirst, i -> ((long) Float.floatToRawIntBits(frequencies[i]) << Integer.SIZE) | docs[i]);
        Arrays.sort(weakestFirst);
        for (int left = weakestFirst.length; size > 0; size = tierSize(at, to, 2 * size)) {
            left -= size;
            entries[at++] = Peaks.roundUp(Float.intBitsToFloat((int) (weakestFirst[left - 1] >>> Integer.SIZE)));
            for (int i = 0; i < size; i++) {
                entries[at++] = (int) weakestFirst[left + i];
            }
            Arrays.sort(entries, at - size, at);
        }
    }

    /** How many documents the first tier has. Zero if there is none, and then the other methods mean nothing. */
    public int size() {
        return size;
    }

    /** About how many documents these and the later tiers were picked from. */
    public int pickedFrom() {
        return SHARE * (to - from);
    }

    /** Those of the first tier, ascending. Where only some fields are searched, some may not count. */
    public int[] docs() {
        return entries.toArray(from + 1, from + 1 + size);
    }

    /** Those of the first tier's first {@code count} documents that a set has. */
    public int[] firstIn(DocSet docs, int count) {
        return docs.sift(entries.toArray(from + 1, from + 1 + count), count, 1);
    }

    /** No document after the first tier has a higher frequency. */
    public float ceilingOfRest() {
        return Peaks.value(entries.get(from)) * drift;
    }

    /** The tiers after the first. */
    public Champions rest() {
        return new Champions(entries, from + 1 + size, to, 2 * size, drift);
    }

    private static int tierSize(int from, int to, int fullSize) {
        int size = Math.min(fullSize, to - from - 1);
        return size < LEAST_TIER ? 0 : size;
    }
}
