package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.function.IntFunction;

/** The postings of all terms of a segment. Rare terms, which are nearly all, share flat arrays and have no objects. */
final class PostingsTable {

    private final Int2ObjectMap<DensePostings> dense = new Int2ObjectOpenHashMap<>();

    /** Where each term starts in {@link #docs} and {@link #shapes}. A dense term has an empty range. */
    private final int[] starts;

    private final float[] peaks;
    private final int[] docs;
    private final int[] shapes;
    private final int[] spill;

    PostingsTable(int terms, IntFunction<Positions> positions, PostingsEncoder encoder) {
        starts = new int[terms + 1];
        peaks = new float[terms];
        IntArrayList allDocs = new IntArrayList();
        IntArrayList allShapes = new IntArrayList();
        IntArrayList allSpill = new IntArrayList();
        for (int term = 0; term < terms; term++) {
            Postings postings = encoder.encode(positions.apply(term), field -> true);
            if (postings instanceof SparsePostings sparse) {
                peaks[term] = sparse.peak();
                allDocs.addElements(allDocs.size(), sparse.docs(), 0, sparse.size());
                for (int i = 0; i < sparse.size(); i++) {
                    allShapes.add(Shapes.moved(sparse.shapes()[i], allSpill.size()));
                }
                allSpill.addElements(allSpill.size(), sparse.spill(), 0, encoder.spillSize());
            } else {
                dense.put(term, (DensePostings) postings);
            }
            starts[term + 1] = allDocs.size();
        }
        docs = allDocs.toIntArray();
        shapes = allShapes.toIntArray();
        spill = allSpill.toIntArray();
    }

    PostingsTable(BinaryInput in) throws IOException {
        starts = in.readInts();
        peaks = in.readFloats();
        docs = in.readInts();
        shapes = in.readInts();
        spill = in.readInts();
        for (int term : in.readInts()) {
            dense.put(term, DensePostings.read(in));
        }
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(starts);
        out.write(peaks);
        out.write(docs);
        out.write(shapes);
        out.write(spill);
        int[] denseTerms = dense.keySet().toIntArray();
        out.write(denseTerms);
        for (int term : denseTerms) {
            dense.get(term).writeTo(out);
        }
    }

    Postings get(int term) {
        return starts[term] == starts[term + 1]
                ? dense.get(term)
                : new SparsePostings(docs, shapes, spill, starts[term], starts[term + 1], peaks[term]);
    }

    long memoryBytes() {
        long ints = (long) starts.length + peaks.length + docs.length + shapes.length + spill.length;
        return ints * Integer.BYTES
                + dense.values().stream().mapToLong(DensePostings::memoryBytes).sum();
    }
}
