package dev.strand.index.segment;

import dev.strand.Internal;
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

    @Internal
    public static final Postings EMPTY = computed(new int[0], new float[0], 0, 0);

    private final int size;
    private final DocList list;
    private final @Nullable DenseDocs dense;
    private final @Nullable StoredFrequencies stored;

    /** Unless they are stored. If there are none, each is one. */
    private final float[] frequencies;

    private final float ceiling;
    private final Champions champions;

    private Postings(
            int size,
            DocList list,
            @Nullable DenseDocs dense,
            @Nullable StoredFrequencies stored,
            float[] frequencies,
            float ceiling,
            Champions champions) {
        this.size = size;
        this.list = list;
        this.dense = dense;
        this.stored = stored;
        this.frequencies = frequencies;
        this.ceiling = ceiling;
        this.champions = champions;
    }

    static Postings sparse(int size, DocList docs, StoredFrequencies stored, float ceiling, Champions champions) {
        return new Postings(size, docs, null, stored, EMPTY.frequencies, ceiling, champions);
    }

    static Postings dense(int size, DenseDocs docs, StoredFrequencies stored, float ceiling, Champions champions) {
        return new Postings(size, DocList.EMPTY, docs, stored, EMPTY.frequencies, ceiling, champions);
    }

    /** Takes the first {@code size} of ascending documents, and their frequencies. */
    static Postings computed(int[] docs, float[] frequencies, int size, int documents) {
        return computed(docs, frequencies, size, documents, Champions.NONE);
    }

    /** The same for all documents, and for many searches, which repay finding the champions. */
    static Postings lasting(int[] docs, float[] frequencies, int documents) {
        return computed(docs, frequencies, documents, documents, Champions.of(docs, frequencies, documents));
    }

    private static Postings computed(int[] docs, float[] frequencies, int size, int documents, Champions champions) {
        float peak = Peaks.of(frequencies, size);
        if (!Blocks.suit(size, documents)) {
            return listed(docs, frequencies, size, peak, champions);
        }
        DenseDocs dense = new DenseDocs(Blocks.of(docs, size, documents));
        return new Postings(size, DocList.EMPTY, dense, null, frequencies, peak, champions);
    }

    private static Postings listed(int[] docs, float[] frequencies, int size, float ceiling, Champions champions) {
        return new Postings(size, new DocList(docs, size), null, null, frequencies, ceiling, champions);
    }

    /** These documents, each with a frequency of one. The set is not to be changed afterwards. */
    @Internal
    public static Postings uniform(DocSet docs) {
        int size = docs.size();
        // Bits stay bits: they are mostly for other sets to be narrowed by, and listing them would take longer.
        if (docs.listed() != null || size == 0) {
            return listed(docs.first(size), EMPTY.frequencies, size, Math.min(1, size), Champions.NONE);
        }
        DenseDocs dense = new DenseDocs(Blocks.unranked(docs));
        return new Postings(size, DocList.EMPTY, dense, null, EMPTY.frequencies, 1, Champions.NONE);
    }

    /** Those of some documents. */
    @Internal
    public Postings restrictedTo(DocSet some) {
        if (dense == null || some.listed() != null) {
            int[] kept = docsIn(some);
            float[] found = new float[kept.length];
            frequenciesIn(kept, kept.length, new int[kept.length], found);
            return listed(kept, found, kept.length, ceiling, champions);
        }
        DenseDocs kept = dense.restrictedTo(some);
        return new Postings(kept.members().size(), list, kept, stored, frequencies, ceiling, champions);
    }

    /** Only if they are a stored list, which is used up. */
    Postings withoutZeros() {
        int[] docs = list.docs();
        return listedWithoutZeros(docs, Objects.requireNonNull(stored).firstFrequencies(docs, size), size, champions);
    }

    /** Takes over the first {@code size} of ascending documents, and their frequencies. */
    static Postings listedWithoutZeros(int[] docs, float[] frequencies, int size, Champions champions) {
        // Floats that are not negative order as their bits do.
        int peak = 0;
        int count = 0;
        for (int rank = 0; rank < size; rank++) {
            float frequency = frequencies[rank];
            int bits = Float.floatToRawIntBits(frequency);
            docs[count] = docs[rank];
            frequencies[count] = frequency;
            count += -bits >>> 31;
            peak = Math.max(peak, bits);
        }
        return listed(docs, frequencies, count, Float.intBitsToFloat(peak), champions);
    }

    public int size() {
        return size;
    }

    /** How many of the given documents are among these. */
    public int countIn(DocSet docs) {
        if (dense != null) {
            return dense.members().intersectionSize(docs);
        }
        int[] few = docs.listed();
        return few != null ? list.among(few).length : docs.sift(list.docs(), size, 1).length;
    }

    /** Those that are in a set, ascending. */
    int[] docsIn(DocSet docs) {
        if (dense == null) {
            return docs.sift(list.docs(), size, 1);
        }
        return dense.in(docs);
    }

    /** The first of those: that many, or all if there are fewer. */
    @Internal
    public int[] firstIn(DocSet docs, int count) {
        return dense == null ? list.firstIn(docs.blocks(), count) : dense.firstIn(docs.blocks(), count);
    }

    public void addTo(DocSet docs) {
        if (dense != null) {
            docs.addAll(dense.members());
        } else {
            docs.addSorted(list.docs(), size);
        }
    }

    /** Removes from the set all but these documents. */
    public void retainIn(DocSet docs) {
        int[] few = docs.listed();
        if (dense != null) {
            docs.retainAll(dense.members());
        } else if (few == null) {
            docs.retainAll(list.docs(), size);
        } else {
            int[] common = list.among(few);
            docs.set(common, common.length);
        }
    }

    /** Adds what it takes to have that document's frequency. */
    @Internal
    public void describe(int doc, Traits traits) {
        int[] rank = new int[1];
        findRanks(new int[] {doc}, 1, rank);
        if (rank[0] < 0 || (stored == null && frequencies.length == 0)) {
            describeHolding(rank[0] >= 0, traits);
            return;
        }
        if (dense != null && dense.isRestricted()) {
            describeHolding(true, traits);
        }
        if (stored == null) {
            int[] all = dense == null ? list.docs() : dense.ranked();
            Likeness.describe(rank[0], all, frequencies, dense == null ? size : all.length, traits);
        } else if (dense == null) {
            stored.likeness().describe(rank[0], list.docs(), size, stored.first(), traits);
        } else {
            stored.likeness().describe(doc, dense.blocks(), stored.first(), traits);
        }
    }

    private void describeHolding(boolean isHeld, Traits traits) {
        if (dense != null) {
            traits.add(dense.members(), isHeld);
        } else {
            traits.add(list.docs(), size, isHeld);
        }
    }

    /** How many of them {@link #describe} reads one by one. */
    @Internal
    public int readsToDescribe() {
        return dense != null && frequencies.length == 0 ? 0 : size;
    }

    /** No frequency is higher. */
    public float ceiling() {
        return ceiling;
    }

    /** Whether they are a bit set, and not a list. */
    public boolean isDense() {
        return dense != null;
    }

    @Internal
    public Champions champions() {
        return champions;
    }

    @Internal
    public @Nullable Impacts impacts() {
        return dense == null ? null : dense.impacts();
    }

    /** Removes these documents from a set, and tells the visitor of those that it had. It may keep the arrays. */
    @Internal
    public void takeFrom(DocSet docs, DocSet.BatchVisitor visitor) {
        if (dense != null) {
            docs.takeShared(dense.members(), visitor);
        } else {
            int[] taken = docs.take(list.docs(), size);
            visitor.visit(taken, taken.length);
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
        int[] taken = docs.take(list.docs(), size);
        int[] ranks = new int[taken.length];
        list.findRanks(taken, taken.length, ranks);
        return ranks;
    }

    /** Takes ascending ranks. */
    public float[] frequenciesAt(int[] ranks) {
        int[] docs = dense == null ? list.docs() : dense.ranked();
        float[] found = new float[ranks.length];
        for (int i = 0; i < ranks.length; i++) {
            found[i] = frequencyAt(ranks[i], docs[ranks[i]]);
        }
        return found;
    }

    /** Gives most of the first {@code count} of ascending documents a negative number if they are not here. */
    @Internal
    public void screen(int[] docs, int count, int[] verdicts) {
        if (dense == null) {
            list.screen(docs, count, verdicts);
        } else {
            dense.screen(docs, count, verdicts);
        }
    }

    /** The frequency, or zero, in the first {@code count} of ascending documents. It overwrites the scratch. */
    @Internal
    public void frequenciesIn(int[] docs, int count, int[] scratch, float[] found) {
        findRanks(docs, count, scratch);
        if (stored != null) {
            stored.frequenciesIn(docs, scratch, count, found);
            return;
        }
        for (int i = 0; i < count; i++) {
            found[i] = (~scratch[i] >>> 31) * (frequencies.length == 0 ? 1 : frequencies[Math.max(0, scratch[i])]);
        }
    }

    /** For each of the first {@code count} of ascending documents its rank, or a negative number if it is not here. */
    void findRanks(int[] docs, int count, int[] ranks) {
        if (dense == null) {
            list.findRanks(docs, count, ranks);
        } else {
            dense.findRanks(docs, count, ranks);
        }
    }

    private float frequencyAt(int rank, int doc) {
        if (stored != null) {
            return stored.frequencyIn(doc, rank);
        }
        return frequencies.length == 0 ? 1 : frequencies[rank];
    }

    /** @deprecated All documents are {@link Cursor#strong strong}, so it is zero. */
    @Deprecated
    @SuppressWarnings("InlineMeSuggester")
    public float weakCeiling() {
        return 0;
    }

    /**
     * Adds to each block's entry the most that these postings can score there.
     *
     * @deprecated Scores are bounded for each document.
     */
    @Deprecated
    public void addCeilings(float weight, float saturation, float[] ceilings) {
        Cursor cursor = cursor();
        for (int block = cursor.nextBlock(0); block != DocSet.END; block = cursor.nextBlock(block + 1)) {
            ceilings[block] += weight * ceiling() / (saturation + ceiling());
        }
    }

    /** Reads the postings a block at a time. The blocks given to one cursor must never decrease. */
    public final class Cursor {

        /** How many documents come before the entered block. */
        private int rank;

        private final int[] list = Postings.this.list.docs();
        private int enteredBlock;
        private long entered;

        private Cursor() {}

        /** The first block from {@code block} on with a document, or {@link DocSet#END}. It counts as given. */
        public int nextBlock(int block) {
            if (dense != null) {
                return dense.members().nextBlock(block);
            }
            while (rank < size && list[rank] >>> DocSet.BLOCK_SHIFT < block) {
                rank++;
            }
            return rank < size ? list[rank] >>> DocSet.BLOCK_SHIFT : DocSet.END;
        }

        /** Moves to a block and returns its documents, as bits. The methods below describe that block. */
        public long enter(int block) {
            enteredBlock = block;
            if (dense != null) {
                rank = dense.blocks().rankOfBlock(block);
                entered = dense.blocks().docs().block(block);
                return dense.members().block(block);
            }
            nextBlock(block);
            entered = 0;
            for (int i = rank; i < size && list[i] >>> DocSet.BLOCK_SHIFT == block; i++) {
                entered |= 1L << list[i];
            }
            return entered;
        }

        /** The frequency in one document, or zero. For a cursor that is given only documents, ascending. */
        public float frequencyIn(int doc) {
            if (dense != null) {
                return dense.members().contains(doc)
                        ? frequencyAt(dense.blocks().rankOf(doc), doc)
                        : 0;
            }
            while (rank + 16 < size && list[rank + 16] < doc) {
                rank += 16;
            }
            while (rank < size && list[rank] < doc) {
                rank++;
            }
            return rank < size && list[rank] == doc ? frequencyAt(rank, doc) : 0;
        }

        /** The frequency in a document of the block, which is given as its bit and must be present. */
        public float frequency(long docBit) {
            int doc = (enteredBlock << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(docBit);
            return frequencyAt(rank + Long.bitCount(entered & (docBit - 1)), doc);
        }

        /** No frequency in the block is higher. */
        public float ceiling() {
            return Postings.this.ceiling();
        }

        /** @deprecated It is all documents of the block. */
        @Deprecated
        public long strong() {
            return entered;
        }
    }
}
