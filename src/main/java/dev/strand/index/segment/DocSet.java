package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A set of one segment's documents, one bit each. Mutable: a set that a snapshot holds is copied, never changed.
 *
 * <p>A search's own set is a sorted list for as long as it is small or only narrowed, so that the work on it follows
 * its size and not the segment's. It turns into bits by itself when it grows, or is asked what only bits tell quickly.
 */
public final class DocSet {

    /** What the {@code next} methods of this package return when nothing is left. */
    public static final int END = Integer.MAX_VALUE;

    public static final int BLOCK_SHIFT = 6;

    /** Looking a document up in another list takes about as long as making, masking and counting this many blocks. */
    private static final int BLOCKS_A_LOOK_UP = 24;

    /** With fewer documents than one for so many blocks, an intersection is listed sooner than its bits are copied. */
    private static final int BLOCKS_A_LISTING = 8;

    private static final int UNCOUNTED = -1;
    private static final int BLOCKS_TAKEN_AT_ONCE = 1_024;
    private static final int[] NO_DOCS = {};

    /** Told of the first {@code count} of some ascending documents. */
    @Internal
    public interface BatchVisitor {
        void visit(int[] docs, int count);
    }

    private final int blockCount;

    /** Null while it is a list. */
    private long @Nullable [] bits;

    /** Whether other sets may have the same bits, which are then copied before a change. */
    private boolean isShared;

    /** How many bits are set. Threads that count at once store the same. */
    private int counted = UNCOUNTED;

    /** Never changed, so sets may share it. */
    private int[] list = NO_DOCS;

    private DocSet(int blockCount, long @Nullable [] bits) {
        this.blockCount = blockCount;
        this.bits = bits;
    }

    /** An empty set for a segment of that many documents. */
    public static DocSet none(int documents) {
        return of(new long[(documents + Long.SIZE - 1) >>> BLOCK_SHIFT]);
    }

    /** The same for one thread, as a list at first. */
    static DocSet unspread(int documents) {
        return new DocSet((documents + Long.SIZE - 1) >>> BLOCK_SHIFT, null);
    }

    public static DocSet all(int documents) {
        long[] all = none(documents).blocks();
        Arrays.fill(all, -1L);
        if (documents > 0) {
            all[all.length - 1] = -1L >>> -documents;
        }
        return of(all);
    }

    /** Takes over the blocks. */
    @Internal
    public static DocSet of(long[] blocks) {
        return new DocSet(blocks.length, blocks);
    }

    /** Marks a set that will not change, so that its copies need no bits of their own until they do. */
    @Internal
    public DocSet shared() {
        isShared = bits != null;
        return this;
    }

    public DocSet copy() {
        DocSet copy = emptyCopy();
        copy.become(this);
        return copy;
    }

    /** An empty set for the same segment. */
    public DocSet emptyCopy() {
        return new DocSet(blockCount, null);
    }

    /** The other documents of a segment of that size. */
    DocSet complement(int documents) {
        DocSet others = all(documents);
        others.removeAll(this);
        return others;
    }

    /** Its documents, not to be changed, if it is a list so short that looking each one up beats any work on bits. */
    @Internal
    public int @Nullable [] listed() {
        return bits == null && fitsList(list.length) ? list : null;
    }

    /** Whether it has no bits yet. */
    @Internal
    public boolean isList() {
        return bits == null;
    }

    /** Makes it hold just the first {@code count} of these documents. */
    @Internal
    public void set(int[] docs, int count) {
        if (fitsList(count) && SortedInts.areSuch(docs, count)) {
            become(Arrays.copyOf(docs, count));
        } else if (bits == null || isShared) {
            become(NO_DOCS);
            addAll(docs, count);
        } else {
            Arrays.fill(bits, 0);
            addAll(docs, count);
        }
    }

    public boolean contains(int doc) {
        return (blocks()[doc >>> BLOCK_SHIFT] & (1L << doc)) != 0;
    }

    public void add(int doc) {
        blocksToChange()[doc >>> BLOCK_SHIFT] |= 1L << doc;
    }

    public void remove(int doc) {
        blocksToChange()[doc >>> BLOCK_SHIFT] &= ~(1L << doc);
    }

    public void addAll(DocSet other) {
        long[] theirs = other.bits;
        if (theirs == null) {
            addSorted(other.list, other.list.length);
        } else if (bits == null) {
            int[] own = list;
            become(other);
            addSorted(own, own.length);
        } else {
            DocBits.or(blocksToChange(), theirs);
        }
    }

    /** Adds the first {@code count} of these. */
    void addAll(int[] docs, int count) {
        DocBits.add(blocksToChange(), docs, count);
    }

    /** The same for any, which it may reorder. */
    void addFew(int[] docs) {
        if (bits == null && fitsList(4 * docs.length)) {
            Arrays.sort(docs);
            addSorted(docs, SortedInts.dropRepeats(docs));
        } else {
            addAll(docs, docs.length);
        }
    }

    /** The same for ascending ones, which are never to be changed. An empty or small set stays a list. */
    void addSorted(int[] docs, int count) {
        if (bits == null && list.length == 0) {
            list = count == docs.length ? docs : Arrays.copyOf(docs, count);
        } else if (bits == null && fitsList(list.length + count)) {
            list = count == 0 ? list : SortedInts.union(list, docs, count);
        } else if (count > 0) {
            addAll(docs, count);
        }
    }

    public void retainAll(DocSet other) {
        long[] own = bits;
        long[] theirs = other.bits;
        if (own == null) {
            list = other.sift(list, list.length, 1);
        } else if (theirs == null) {
            retainAll(other.list, other.list.length);
        } else if (!isShared) {
            DocBits.and(blocksToChange(), theirs);
        } else {
            int common = DocBits.countCommon(own, theirs, 0, blockCount);
            if (common <= blockCount / BLOCKS_A_LISTING) {
                become(DocBits.listCommon(own, theirs, 0, blockCount, common));
            } else {
                DocBits.and(blocksToChange(), theirs);
                counted = common;
            }
        }
    }

    /** Removes all that are not among the first {@code count} of these ascending documents. */
    void retainAll(int[] docs, int count) {
        boolean wasList = bits == null;
        int[] common = sift(docs, count, 1);
        if (wasList) {
            discard();
        }
        if (common.length <= blockCount / BLOCKS_A_LISTING) {
            become(common);
        } else {
            set(common, common.length);
        }
    }

    public void removeAll(DocSet other) {
        if (bits == null) {
            list = other.sift(list, list.length, 0);
        } else if (other.bits == null) {
            Arrays.stream(other.list).forEach(this::remove);
        } else {
            DocBits.andNot(blocksToChange(), other.bits);
        }
    }

    public int size() {
        if (bits != null && counted == UNCOUNTED) {
            counted = DocBits.count(bits, 0, blockCount);
        }
        return bits == null ? list.length : counted;
    }

    /** The first document from {@code doc} on, or {@link #END}. */
    public int next(int doc) {
        if (bits == null) {
            int rank = SortedInts.countBelow(list, list.length, doc);
            return rank < list.length ? list[rank] : END;
        }
        return DocBits.next(bits, doc);
    }

    /** The first documents, ascending: that many, or all if there are fewer. */
    public int[] first(int count) {
        long[] own = bits;
        if (own == null) {
            return Arrays.copyOf(list, Math.min(count, list.length));
        }
        int known = counted == UNCOUNTED ? DocBits.countUpTo(own, count) : counted;
        return count <= known
                ? DocBits.firstCommon(own, own, count)
                : DocBits.listCommon(own, own, 0, blockCount, size());
    }

    /** The visitor must not change the set or the array. */
    @Internal
    public void forEachBatch(BatchVisitor visitor) {
        if (bits == null) {
            visitor.visit(list, list.length);
        } else {
            DocBits.forEachBatch(bits, visitor);
        }
    }

    /** The first block from {@code block} on that is not empty, or {@link #END}. */
    public int nextBlock(int block) {
        int doc = block < blockCount ? next(block << BLOCK_SHIFT) : END;
        return doc == END ? END : doc >>> BLOCK_SHIFT;
    }

    /** Removes the given documents of a block, and returns those of them that were present. */
    public long take(int block, long docs) {
        long[] own = blocksToChange();
        long taken = own[block] & docs;
        own[block] ^= taken;
        return taken;
    }

    /** Removes the first {@code count} of some documents, and returns those of them that were present. */
    @Internal
    public int[] take(int[] docs, int count) {
        int before = bits == null ? list.length : counted;
        int[] taken = DocBits.take(blocksToChange(), docs, count);
        counted = before == UNCOUNTED ? UNCOUNTED : before - taken.length;
        return taken;
    }

    /** Removes the documents that another set has too, or this one itself. The visitor may keep the arrays. */
    @Internal
    public void takeShared(DocSet other, BatchVisitor visitor) {
        if (other == this && (bits == null || size() <= BLOCKS_TAKEN_AT_ONCE * Long.SIZE)) {
            int[] docs = bits == null ? list.clone() : DocBits.listCommon(bits, bits, 0, blockCount, size());
            discard();
            visitor.visit(docs, docs.length);
            return;
        }
        int left = size();
        for (int from = 0; from < blockCount; from += BLOCKS_TAKEN_AT_ONCE) {
            int to = Math.min(blockCount, from + BLOCKS_TAKEN_AT_ONCE);
            int[] docs = DocBits.takeCommon(blocksToChange(), other.blocks(), from, to);
            left -= docs.length;
            counted = left;
            visitor.visit(docs, docs.length);
        }
    }

    /** Empties a search's own set, so that its bits can serve another. */
    @Internal
    public void discard() {
        if (bits != null && !isShared) {
            SpareBits.give(bits);
        }
        become(NO_DOCS);
    }

    public long memoryBytes() {
        return (long) blockCount * Long.BYTES;
    }

    /** The documents of a block, as bits. */
    public long block(int block) {
        return blocks()[block];
    }

    public int blockCount() {
        return blockCount;
    }

    int intersectionSize(DocSet other) {
        long[] theirs = other.bits;
        if (theirs == null) {
            return sift(other.list, other.list.length, 1).length;
        }
        return DocBits.countCommon(blocks(), theirs, 0, blockCount);
    }

    static DocSet read(BinaryInput in) throws IOException {
        return of(in.readLongs());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(blocks());
    }

    /** Those of the first {@code count} of some documents that it has, or lacks if {@code wanted} is zero. */
    int[] sift(int[] docs, int count, int wanted) {
        if (bits != null || !fitsList(count)) {
            return DocBits.sift(blocks(), docs, count, wanted);
        }
        int[] kept = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            kept[size] = docs[i];
            size += next(docs[i]) == docs[i] ? wanted : 1 - wanted;
        }
        return size == count ? kept : Arrays.copyOf(kept, size);
    }

    private boolean fitsList(int size) {
        return size <= blockCount / BLOCKS_A_LOOK_UP + 2;
    }

    /** The bits themselves, to be read. */
    long[] blocks() {
        return bits != null ? bits : spread();
    }

    private long[] blocksToChange() {
        long[] own = isShared ? SpareBits.copyOf(blocks()) : blocks();
        bits = own;
        isShared = false;
        counted = UNCOUNTED;
        return own;
    }

    private long[] spread() {
        long[] own = SpareBits.cleared(blockCount);
        DocBits.add(own, list, list.length);
        counted = list.length;
        bits = own;
        return own;
    }

    private void become(int[] sorted) {
        bits = null;
        isShared = false;
        list = sorted;
    }

    private void become(DocSet other) {
        bits = other.bits == null || other.isShared ? other.bits : SpareBits.copyOf(other.bits);
        isShared = other.isShared;
        counted = other.counted;
        list = other.list;
    }
}
