package dev.strand.index.segment;

import org.jspecify.annotations.Nullable;

/**
 * The documents of a common term, for one search. It answers what a {@link DocList} does for a rare one.
 *
 * @param members those that count: all, unless only some fields are searched
 */
record DenseDocs(Blocks blocks, DocSet members, @Nullable Impacts impacts) {

    DenseDocs(Blocks blocks) {
        this(blocks, blocks.docs(), null);
    }

    DenseDocs restrictedTo(DocSet some) {
        DocSet kept = members.copy();
        kept.retainAll(some);
        return new DenseDocs(blocks, kept, impacts);
    }

    boolean isRestricted() {
        return members != blocks.docs();
    }

    /** The document at each rank, whether it counts or not. */
    int[] ranked() {
        return blocks.docs().first(Integer.MAX_VALUE);
    }

    /** Those that a set has too, ascending. */
    int[] in(DocSet docs) {
        int[] few = docs.listed();
        if (few != null) {
            return members.sift(few, few.length, 1);
        }
        int count = members.intersectionSize(docs);
        return DocBits.listCommon(docs.blocks(), members.blocks(), 0, docs.blockCount(), count);
    }

    int[] firstIn(long[] bits, int count) {
        return DocBits.firstCommon(bits, members.blocks(), count);
    }

    void findRanks(int[] wanted, int count, int[] ranks) {
        blocks.findRanks(wanted, count, members, ranks);
    }

    void screen(int[] wanted, int count, int[] verdicts) {
        long[] bits = members.blocks();
        for (int i = 0; i < count; i++) {
            verdicts[i] = DocBits.test(bits, wanted[i]) - 1;
        }
    }
}
