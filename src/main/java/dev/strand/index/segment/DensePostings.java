package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;

/**
 * A frequent term's documents as a bit set, which can be probed anywhere in constant time.
 *
 * @param ranks for each block, how many documents come before it: the way from a bit to its shape
 * @param peaks for each block, its highest frequency
 */
record DensePostings(DocSet docs, int[] ranks, float[] peaks, int[] shapes, int[] spill, float peak)
        implements Postings {

    static DensePostings read(BinaryInput in) throws IOException {
        return new DensePostings(
                DocSet.read(in), in.readInts(), in.readFloats(), in.readInts(), in.readInts(), in.readFloat());
    }

    void writeTo(BinaryOutput out) throws IOException {
        docs.writeTo(out);
        out.write(ranks);
        out.write(peaks);
        out.write(shapes);
        out.write(spill);
        out.writeFloat(peak);
    }

    @Override
    public int size() {
        return shapes.length;
    }

    @Override
    public int countIn(DocSet set) {
        return docs.intersectionSize(set);
    }

    @Override
    public void addTo(DocSet set) {
        set.addAll(docs);
    }

    @Override
    public void retainIn(DocSet set) {
        set.retainAll(docs);
    }

    long memoryBytes() {
        return docs.memoryBytes() + (long) (ranks.length + peaks.length + shapes.length + spill.length) * Integer.BYTES;
    }

    @Override
    public Cursor cursor(FieldNorms norms) {
        return new Cursor() {
            private int entered;

            @Override
            public int nextBlock(int block) {
                return docs.nextBlock(block);
            }

            @Override
            public long enter(int block) {
                entered = block;
                return docs.block(block);
            }

            @Override
            public float ceiling() {
                return norms.ceiling(peaks[entered]);
            }

            @Override
            public float frequency(long docBit) {
                int rank = ranks[entered] + Long.bitCount(docs.block(entered) & (docBit - 1));
                return Shapes.frequency(shapes[rank], spill, norms);
            }
        };
    }
}
