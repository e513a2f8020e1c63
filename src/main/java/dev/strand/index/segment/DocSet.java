package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/** A set of one segment's documents, one bit each. Mutable: a set that a snapshot holds is copied, never changed. */
public final class DocSet {

    /** What the {@code next} methods of this package return when nothing is left. */
    public static final int END = Integer.MAX_VALUE;

    public static final int BLOCK_SHIFT = 6;

    private final long[] blocks;

    private DocSet(long[] blocks) {
        this.blocks = blocks;
    }

    /** An empty set for a segment of that many documents. */
    public static DocSet none(int documents) {
        return new DocSet(new long[(documents + Long.SIZE - 1) >>> BLOCK_SHIFT]);
    }

    public static DocSet all(int documents) {
        DocSet all = none(documents);
        Arrays.fill(all.blocks, -1L);
        if (documents > 0) {
            all.blocks[all.blocks.length - 1] = -1L >>> -documents;
        }
        return all;
    }

    public DocSet copy() {
        return new DocSet(blocks.clone());
    }

    /** An empty set for the same segment. */
    public DocSet emptyCopy() {
        return new DocSet(new long[blocks.length]);
    }

    /** The other documents of a segment of that size. */
    DocSet complement(int documents) {
        DocSet others = all(documents);
        others.removeAll(this);
        return others;
    }

    public boolean contains(int doc) {
        return (blocks[doc >>> BLOCK_SHIFT] & (1L << doc)) != 0;
    }

    public void add(int doc) {
        blocks[doc >>> BLOCK_SHIFT] |= 1L << doc;
    }

    public void remove(int doc) {
        blocks[doc >>> BLOCK_SHIFT] &= ~(1L << doc);
    }

    public void addAll(DocSet other) {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] |= other.blocks[i];
        }
    }

    /** Adds the first {@code count} of these. */
    void addAll(int[] docs, int count) {
        for (int i = 0; i < count; i++) {
            add(docs[i]);
        }
    }

    public void retainAll(DocSet other) {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] &= other.blocks[i];
        }
    }

    /** Removes all that are not among the first {@code count} of these. */
    void retainAll(int[] docs, int count) {
        int[] common = new int[count];
        int kept = 0;
        for (int i = 0; i < count; i++) {
            common[kept] = docs[i];
            kept += (int) (blocks[docs[i] >>> BLOCK_SHIFT] >>> docs[i]) & 1;
        }
        Arrays.fill(blocks, 0);
        addAll(common, kept);
    }

    public void removeAll(DocSet other) {
        for (int i = 0; i < blocks.length; i++) {
            blocks[i] &= ~other.blocks[i];
        }
    }

    public int size() {
        int size = 0;
        for (long block : blocks) {
            size += Long.bitCount(block);
        }
        return size;
    }

    /** The first document from {@code doc} on, or {@link #END}. */
    public int next(int doc) {
        int block = doc >>> BLOCK_SHIFT;
        long rest = block < blocks.length ? blocks[block] >>> doc : 0;
        if (rest != 0) {
            return doc + Long.numberOfTrailingZeros(rest);
        }
        block = nextBlock(block + 1);
        return block == END ? END : (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(blocks[block]);
    }

    /** The first documents, ascending: that many, or all if there are fewer. */
    public int[] first(int count) {
        int known = 0;
        for (int block = 0; block < blocks.length && known < count; block++) {
            known += Long.bitCount(blocks[block]);
        }
        int[] docs = new int[Math.min(count, known)];
        for (int block = 0, found = 0; found < docs.length; block++) {
            for (long rest = blocks[block]; rest != 0 && found < docs.length; rest &= rest - 1) {
                docs[found++] = (block << BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
            }
        }
        return docs;
    }

    /** The first block from {@code block} on that is not empty, or {@link #END}. */
    public int nextBlock(int block) {
        for (int i = block; i < blocks.length; i++) {
            if (blocks[i] != 0) {
                return i;
            }
        }
        return END;
    }

    /** Removes the given documents of a block, and returns those of them that were present. */
    public long take(int block, long docs) {
        long taken = blocks[block] & docs;
        blocks[block] ^= taken;
        return taken;
    }

    public long memoryBytes() {
        return (long) blocks.length * Long.BYTES;
    }

    /** The documents of a block, as bits. */
    public long block(int block) {
        return blocks[block];
    }

    public int blockCount() {
        return blocks.length;
    }

    int intersectionSize(DocSet other) {
        int size = 0;
        for (int i = 0; i < blocks.length; i++) {
            size += Long.bitCount(blocks[i] & other.blocks[i]);
        }
        return size;
    }

    static DocSet read(BinaryInput in) throws IOException {
        return new DocSet(in.readLongs());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(blocks);
    }
}
