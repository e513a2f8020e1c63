package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.CompactInts;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one segment that hold a word or a phrase, deleted ones included, and its frequency in each.
 *
 * <p>The documents are a list if they are few and {@link Blocks} if they are many. The frequencies of a stored term
 * come from its shapes; those of a phrase or a union were worked out for this search. It is one class, and not four,
 * so that the calls in the ranking loop are inlined.
 */
public final class Postings {

    private static final DocSet NO_MEMBERS = DocSet.none(0);

    @Internal
    public static final Postings EMPTY = computed(new int[0], new float[0], 0, 0);

    /** A stored term's part of the segment's shape numbers, and the norms to read them with. */
    record Stored(Shapes shapes, CompactInts numbers, int first, FieldNorms norms) {}

    private final int size;
    private final DocList list;
    private final @Nullable Blocks blocks;

    /** Those of the blocks' documents that count: all, unless only some fields are searched. */
    private final DocSet members;

    private final float peak;

    /** What turns a peak into a bound: stored peaks are from the segment's own averages. */
    private final float drift;

    private final @Nullable Stored stored;

    /** Unless they are stored. If there are none, each is one. */
    private final float[] frequencies;

    private Postings(
            int size, DocList list, @Nullable Blocks blocks, float peak, @Nullable Stored stored, float[] frequencies) {
        this(size, list, blocks, blocks == null ? NO_MEMBERS : blocks.docs(), peak, stored, frequencies);
    }

    private Postings(
            int size,
            DocList list,
            @Nullable Blocks blocks,
            DocSet members,
            float peak,
            @Nullable Stored stored,
            float[] frequencies) {
        this.size = size;
        this.members = members;
        this.list = list;
        this.blocks = blocks;
        this.peak = peak;
        this.drift = stored == null ? 1 : stored.norms.drift();
        this.stored = stored;
        this.frequencies = frequencies;
    }

    static Postings sparse(int size, DocList docs, float peak, Stored stored) {
        return new Postings(size, docs, null, peak, stored, EMPTY.frequencies);
    }

    static Postings dense(int size, Blocks blocks, float peak, Stored stored) {
        return new Postings(size, DocList.EMPTY, blocks, peak, stored, EMPTY.frequencies);
    }

    /** Takes the first {@code size} of ascending documents, and their frequencies. */
    static Postings computed(int[] docs, float[] frequencies, int size, int documents) {
        Blocks blocks = Blocks.suit(size, documents) ? Blocks.of(docs, frequencies, size, documents) : null;
        return new Postings(
                size,
                blocks == null ? new DocList(docs, size) : DocList.EMPTY,
                blocks,
                peakOf(frequencies, size),
                null,
                frequencies);
    }

    /** These documents, each with a frequency of one. The set is not to be changed afterwards. */
    @Internal
    public static Postings uniform(DocSet docs) {
        int size = docs.size();
        return Blocks.suit(size, docs.blockCount() << DocSet.BLOCK_SHIFT)
                ? new Postings(size, DocList.EMPTY, Blocks.uniform(docs), 1, null, EMPTY.frequencies)
                : new Postings(size, new DocList(docs.first(size), size), null, 1, null, EMPTY.frequencies);
    }

    static float peakOf(float[] frequencies, int size) {
        float peak = 0;
        for (int i = 0; i < size; i++) {
            peak = frequencies[i] > peak ? frequencies[i] : peak;
        }
        return peak;
    }

    /** Those of some documents. */
    @Internal
    public Postings restrictedTo(DocSet some) {
        if (blocks == null) {
            int[] kept = some.sift(list.docs(), size, 1);
            float[] found = new float[kept.length];
            frequenciesIn(kept, kept.length, new int[kept.length], found);
            return new Postings(kept.length, new DocList(kept, kept.length), null, peak * drift, null, found);
        }
        DocSet kept = members.copy();
        kept.retainAll(some);
        return new Postings(kept.size(), list, blocks, kept, peak, stored, frequencies);
    }

    /** Only if they are a stored list, which is used up. */
    Postings withoutZeros(int documents) {
        Stored source = Objects.requireNonNull(stored);
        int[] docs = list.docs();
        int[] shapes = source.numbers.toArray(source.first, source.first + size);
        float[] kept = new float[size];
        int count = 0;
        for (int rank = 0; rank < size; rank++) {
            docs[count] = docs[rank];
            kept[count] = source.shapes.frequency(shapes[rank], source.norms);
            count += kept[count] > 0 ? 1 : 0;
        }
        return computed(docs, kept, count, documents);
    }

    public int size() {
        return size;
    }

    /** How many of the given documents are among these. */
    public int countIn(DocSet docs) {
        if (blocks != null) {
            return members.intersectionSize(docs);
        }
        int[] few = docs.listed();
        return few != null ? among(few).length : docs.sift(list.docs(), size, 1).length;
    }

    public void addTo(DocSet docs) {
        if (blocks != null) {
            docs.addAll(members);
            return;
        }
        docs.addSorted(list.docs(), size);
    }

    /** Removes from the set all but these documents. */
    public void retainIn(DocSet docs) {
        int[] few = docs.listed();
        if (blocks != null) {
            docs.retainAll(members);
        } else if (few == null || few.length > size) {
            docs.retainAll(list.docs(), size);
        } else {
            int[] common = among(few);
            docs.set(common, common.length);
        }
    }

    private int[] among(int[] docs) {
        int[] kept = new int[docs.length];
        list.findRanks(docs, docs.length, kept);
        int count = 0;
        for (int i = 0; i < docs.length; i++) {
            int isFound = ~kept[i] >>> 31;
            kept[count] = docs[i];
            count += isFound;
        }
        return Arrays.copyOf(kept, count);
    }

    /** No frequency is higher. */
    public float ceiling() {
        return peak * drift;
    }

    /** No frequency is higher, except in the strong documents. */
    public float weakCeiling() {
        return blocks == null ? 0 : blocks.clip() * drift;
    }

    /** Whether it is in so many blocks that sweeping them all is quicker than visiting its own. */
    public boolean isDense() {
        return blocks != null;
    }

    /** Adds to each block's entry the most that these postings can score there, in a loop that is vectorised. */
    public void addCeilings(float weight, float saturation, float[] ceilings) {
        if (blocks == null) {
            float ceiling = weight * ceiling() / (saturation + ceiling());
            int[] docs = list.docs();
            for (int i = 0, last = -1; i < size; last = docs[i++] >>> DocSet.BLOCK_SHIFT) {
                ceilings[docs[i] >>> DocSet.BLOCK_SHIFT] += docs[i] >>> DocSet.BLOCK_SHIFT == last ? 0 : ceiling;
            }
            return;
        }
        float[] peaks = blocks.peaks();
        float half = saturation / drift;
        for (int block = 0; block < peaks.length; block++) {
            ceilings[block] += weight * peaks[block] / (half + peaks[block]);
        }
    }

    public Cursor cursor() {
        return new Cursor();
    }

    /** Only if they are not dense. */
    public int docAt(int rank) {
        return list.docs()[rank];
    }

    /** Removes these documents from the set, and returns the ranks of those that it had. Only if they are not dense. */
    public int[] takeFrom(DocSet docs) {
        int[] own = list.docs();
        int[] ranks = new int[size];
        int taken = 0;
        for (int rank = 0; rank < size; rank++) {
            ranks[taken] = rank;
            taken += Long.bitCount(docs.take(own[rank] >>> DocSet.BLOCK_SHIFT, 1L << own[rank]));
        }
        return taken == size ? ranks : Arrays.copyOf(ranks, taken);
    }

    /** In a loop of their own, the cache misses overlap. */
    public float[] frequenciesAt(int[] ranks) {
        float[] found = new float[ranks.length];
        if (stored != null && ranks.length > size / 2) {
            int[] shapes = stored.numbers.toArray(stored.first, stored.first + size);
            for (int i = 0; i < ranks.length; i++) {
                found[i] = stored.shapes.frequency(shapes[ranks[i]], stored.norms);
            }
            return found;
        }
        for (int i = 0; i < ranks.length; i++) {
            found[i] = frequencyAt(ranks[i]);
        }
        return found;
    }

    /** The frequency, or zero, in each of the first {@code count} documents. It overwrites the scratch array. */
    @Internal
    public void frequenciesIn(int[] docs, int count, int[] scratch, float[] found) {
        if (blocks == null) {
            list.findRanks(docs, count, scratch);
        } else {
            blocks.findRanks(docs, count, members, scratch);
        }
        if (stored == null) {
            for (int i = 0; i < count; i++) {
                found[i] = scratch[i] < 0 ? 0 : frequencyAt(scratch[i]);
            }
            return;
        }
        // One that is absent reads the first shape, and counts it for nothing. So no branch holds up the next miss.
        for (int i = 0; i < count; i++) {
            found[i] = ~scratch[i] >>> 31;
            scratch[i] = stored.numbers.get(stored.first + Math.max(0, scratch[i]));
        }
        for (int i = 0; i < count; i++) {
            found[i] *= stored.shapes.frequency(scratch[i], stored.norms);
        }
    }

    private float frequencyAt(int rank) {
        if (stored != null) {
            return stored.shapes.frequency(stored.numbers.get(stored.first + rank), stored.norms);
        }
        return frequencies.length == 0 ? 1 : frequencies[rank];
    }

    /** Reads the postings a block at a time. The blocks given to one cursor must never decrease. */
    public final class Cursor {

        /** How many documents come before the entered block. */
        private int rank;

        private final int[] list = Postings.this.list.docs();
        private long entered;
        private long strong;
        private float ceiling = Postings.this.ceiling();

        private Cursor() {}

        /** The first block from {@code block} on with a document, or {@link DocSet#END}. It counts as given. */
        public int nextBlock(int block) {
            if (blocks != null) {
                return members.nextBlock(block);
            }
            while (rank < size && list[rank] >>> DocSet.BLOCK_SHIFT < block) {
                rank++;
            }
            return rank < size ? list[rank] >>> DocSet.BLOCK_SHIFT : DocSet.END;
        }

        /** Moves to a block and returns its documents, as bits. The methods below describe that block. */
        public long enter(int block) {
            if (blocks != null) {
                rank = blocks.ranks()[block];
                ceiling = blocks.peaks()[block] * drift;
                strong = blocks.strong().block(block);
                entered = blocks.docs().block(block);
                return members.block(block);
            }
            nextBlock(block);
            long bits = 0;
            for (int i = rank; i < size && list[i] >>> DocSet.BLOCK_SHIFT == block; i++) {
                bits |= 1L << list[i];
            }
            strong = bits;
            entered = bits;
            return bits;
        }

        /** The frequency in one document, or zero. For a cursor that is given only documents, ascending. */
        public float frequencyIn(int doc) {
            if (blocks != null) {
                return members.contains(doc) ? frequencyAt(blocks.rankOf(doc)) : 0;
            }
            while (rank + 16 < size && list[rank + 16] < doc) {
                rank += 16;
            }
            while (rank < size && list[rank] < doc) {
                rank++;
            }
            return rank < size && list[rank] == doc ? frequencyAt(rank) : 0;
        }

        /** No frequency in the block is higher. */
        public float ceiling() {
            return ceiling;
        }

        /** The documents whose frequency may be above the {@link #weakCeiling}. */
        public long strong() {
            return strong;
        }

        /** The frequency in a document of the block, which is given as its bit and must be present. */
        public float frequency(long docBit) {
            return frequencyAt(rank + Long.bitCount(entered & (docBit - 1)));
        }
    }
}
