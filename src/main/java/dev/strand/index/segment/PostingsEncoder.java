package dev.strand.index.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/** Turns positions into postings: each word's when a segment is built, and a phrase's when it is searched for. */
final class PostingsEncoder {

    /** At one document a block, bit sets take about as much memory in all as the lists that they replace. */
    private static final int DENSE_SHARE = Long.SIZE;

    /** Below this, a term's own arrays cost more than a list is slow. */
    private static final int MIN_DENSE_SIZE = 64;

    private final FieldSlots slots;
    private final FieldNorms ownNorms;
    private final int documents;

    private final IntArrayList docs = new IntArrayList();
    private final IntArrayList shapes = new IntArrayList();
    private final IntArrayList spill = new IntArrayList();
    private final IntArrayList triples = new IntArrayList();

    PostingsEncoder(FieldSlots slots, FieldNorms ownNorms, int documents) {
        this.slots = slots;
        this.ownNorms = ownNorms;
        this.documents = documents;
    }

    /** The postings of those positions that lie in wanted fields. Sparse ones hold only until the next call. */
    Postings encode(Positions positions, IntPredicate fields) {
        docs.clear();
        shapes.clear();
        spill.clear();
        int[] values = positions.values();
        int doc = -1;
        for (int i = positions.from(), next; i < positions.to(); i = next) {
            int slot = slots.positions().rangeOf(values[i]);
            int slotEnd = slots.positions().end(slot);
            next = i + 1;
            while (next < positions.to() && values[next] < slotEnd) {
                next++;
            }
            if (fields.test(slots.fields()[slot])) {
                if (slots.docs()[slot] != doc) {
                    finish(doc);
                    doc = slots.docs()[slot];
                }
                triples.add(slots.fields()[slot]);
                triples.add(next - i);
                triples.add(slots.lengths()[slot]);
            }
        }
        finish(doc);
        return docs.size() >= Math.max(MIN_DENSE_SIZE, documents / DENSE_SHARE) ? dense() : sparse();
    }

    /** How much of the spill array the last postings use. */
    int spillSize() {
        return spill.size();
    }

    private void finish(int doc) {
        if (!triples.isEmpty()) {
            docs.add(doc);
            shapes.add(Shapes.encode(triples, spill));
            triples.clear();
        }
    }

    private SparsePostings sparse() {
        float peak = 0;
        for (int i = 0; i < docs.size(); i++) {
            peak = Math.max(peak, frequency(i));
        }
        return new SparsePostings(docs.elements(), shapes.elements(), spill.elements(), 0, docs.size(), peak);
    }

    private DensePostings dense() {
        DocSet set = DocSet.none(documents);
        float[] peaks = new float[set.blockCount()];
        for (int i = 0; i < docs.size(); i++) {
            int block = docs.getInt(i) >>> DocSet.BLOCK_SHIFT;
            set.add(docs.getInt(i));
            peaks[block] = Math.max(peaks[block], frequency(i));
        }
        int[] ranks = new int[peaks.length];
        Arrays.setAll(ranks, block -> block == 0 ? 0 : ranks[block - 1] + Long.bitCount(set.block(block - 1)));
        float peak = 0;
        for (float blockPeak : peaks) {
            peak = Math.max(peak, blockPeak);
        }
        return new DensePostings(set, ranks, peaks, shapes.toIntArray(), spill.toIntArray(), peak);
    }

    private float frequency(int posting) {
        return Shapes.frequency(shapes.getInt(posting), spill.elements(), ownNorms);
    }
}
