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
    private static final int BLOCKS_A_LOOK_UP = 8;

    private static final int BATCH = 1_024;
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

    public DocSet copy() {
        DocSet copy = new DocSet(blockCount, bits == null ? null : bits.clone());
        copy.list = list;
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
            bits = null;
            list = Arrays.copyOf(docs, count);
            return;
        }
        list = NO_DOCS;
        if (bits != null) {
            Arrays.fill(bits, 0);
        }
        addAll(docs, count);
    }

    public boolean contains(int doc) {
        return (blocks()[doc >>> BLOCK_SHIFT] & (1L << doc)) != 0;
    }

    public void add(int doc) {
        blocks()[doc >>> BLOCK_SHIFT] |= 1L << doc;
    }

    public void remove(int doc) {
        blocks()[doc >>> BLOCK_SHIFT] &= ~(1L << doc);
    }

    public void addAll(DocSet other) {
        long[] theirs = other.bits;
        if (theirs == null) {
            addSorted(other.list, other.list.length);
        } else if (bits == null) {
            bits = theirs.clone();
            addAll(list, list.length);
        } else {
            long[] own = bits;
            for (int i = 0; i < own.length; i++) {
                own[i] |= theirs[i];
            }
        }
    }

    /** Adds the first {@code count} of these. */
    void addAll(int[] docs, int count) {
        long[] own = blocks();
        for (int i = 0; i < count; i++) {
            own[docs[i] >>> BLOCK_SHIFT] |= 1L << docs[i];
        }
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
        } else if (bits != null || !fitsList(list.length + count)) {
            addAll(docs, count);
        } else if (count > 0) {
            list = SortedInts.union(list, docs, count);
        }
    }

    public void retainAll(DocSet other) {
        long[] own = bits;
        if (own == null) {
            list = other.sift(list, list.length, 1);
        } else if (other.bits == null) {
            retainAll(other.list, other.list.length);
        } else {
            long[] theirs = other.bits;
            for (int i = 0; i < own.length; i++) {
                own[i] &= theirs[i];
            }
        }
    }

    /** Removes all that are not among the first {@code count} of these ascending documents. */
    void retainAll(int[] docs, int count) {
        int[] common = sift(docs, count, 1);
        set(common, common.length);
    }

    public void removeAll(DocSet other) {
        long[] own = bits;
        if (own == null) {
            list = other.sift(list, list.length, 0);
        } else if (other.bits == null) {
            Arrays.stream(other.list).forEach(this::remove);
        } else {
            long[] theirs = other.bits;
            for (int i = 0; i < own.length; i++) {
                own[i] &= ~theirs[i];
            }
        }
    }

    public int size() {
        return sizeUpTo(Integer.MAX_VALUE);
    }

    /** The first document from {@code doc} on, or {@link #END}. */
    public int next(int doc) {
        if (bits == null) {
            int rank = SortedInts.countBelow(list, list.length, doc);
            return rank < list.length ? list[rank] : END;
        }
        int block = doc >>> BLOCK_SHIFT;
        long rest = block < blockCount ? bits[block] >>> doc : 0;
        if (rest != 0) {
            return doc + Long.numberOfTrailingZeros(rest);
        }
        block = nextBlock(block + 1);
        return block == END ? END : (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(block(block));
    }

    /** The first documents, ascending: that many, or all if there are fewer. */
    public int[] first(int count) {
        long[] own = bits;
        if (own == null) {
            return Arrays.copyOf(list, Math.min(count, list.length));
        }
        int[] docs = new int[Math.min(count, sizeUpTo(count))];
        for (int block = 0, found = 0; found < docs.length; block++) {
            for (long rest = own[block]; rest != 0 && found < docs.length; rest &= rest - 1) {
                docs[found++] = (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
            }
        }
        return docs;
    }

    /** The visitor must not change the set or the array. */
    @Internal
    public void forEachBatch(BatchVisitor visitor) {
        long[] own = bits;
        if (own == null) {
            visitor.visit(list, list.length);
            return;
        }
        int[] docs = new int[Math.min(BATCH, own.length << BLOCK_SHIFT) + Long.SIZE];
        for (int block = 0; block < own.length; ) {
            int count = 0;
            for (; block < own.length && count + Long.SIZE <= docs.length; block++) {
                count = DocBits.list(block, own[block], docs, count);
            }
            visitor.visit(docs, count);
        }
    }

    /** The first block from {@code block} on that is not empty, or {@link #END}. */
    public int nextBlock(int block) {
        long[] own = bits;
        if (own == null) {
            int doc = block < blockCount ? next(block << BLOCK_SHIFT) : END;
            return doc == END ? END : doc >>> BLOCK_SHIFT;
        }
        for (int i = block; i < own.length; i++) {
            if (own[i] != 0) {
                return i;
            }
        }
        return END;
    }

    /** Removes the given documents of a block, and returns those of them that were present. */
    public long take(int block, long docs) {
        long[] own = blocks();
        long taken = own[block] & docs;
        own[block] ^= taken;
        return taken;
    }

    /** Removes the first {@code count} of some documents, and returns those of them that were present. */
    @Internal
    public int[] take(int[] docs, int count) {
        return DocBits.take(blocks(), docs, count);
    }

    /** Removes the documents that another set has too, or this one itself. The visitor may keep the arrays. */
    @Internal
    public void takeShared(DocSet other, BatchVisitor visitor) {
        if (other == this && bits == null) {
            visitor.visit(list.clone(), list.length);
            list = NO_DOCS;
            return;
        }
        for (int from = 0; from < blockCount; from += BLOCKS_TAKEN_AT_ONCE) {
            int to = Math.min(blockCount, from + BLOCKS_TAKEN_AT_ONCE);
            int[] docs = DocBits.takeShared(blocks(), other.blocks(), from, to);
            visitor.visit(docs, docs.length);
        }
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
        long[] own = blocks();
        int size = 0;
        for (int i = 0; i < own.length; i++) {
            size += Long.bitCount(own[i] & theirs[i]);
        }
        return size;
    }

    static DocSet read(BinaryInput in) throws IOException {
        return of(in.readLongs());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(blocks());
    }

    /** Those of the first {@code count} of some documents that it has, or lacks if {@code wanted} is zero. */
    int[] sift(int[] docs, int count, int wanted) {
        long[] own = fitsList(count) ? bits : blocks();
        int[] kept = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            int has = own != null ? DocBits.test(own, docs[i]) : next(docs[i]) == docs[i] ? 1 : 0;
            kept[size] = docs[i];
            size += has ^ wanted ^ 1;
        }
        return size == count ? kept : Arrays.copyOf(kept, size);
    }

    private int sizeUpTo(int enough) {
        return bits == null ? list.length : DocBits.countUpTo(bits, enough);
    }

    private boolean fitsList(int size) {
        return size <= blockCount / BLOCKS_A_LOOK_UP + 2;
    }

    /** The bits themselves. */
    long[] blocks() {
        return bits != null ? bits : spread();
    }

    private long[] spread() {
        long[] own = new long[blockCount];
        bits = own;
        addAll(list, list.length);
        return own;
    }
}
