package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * A frequent term's documents as a bit set, which can be probed anywhere in constant time, with bounds on their
 * frequencies. Where a word is in most documents every block has a high peak, and only {@code strong} can prune.
 *
 * @param ranks for each block, how many documents come before it
 * @param peaks for each block, its highest frequency
 * @param strong the documents whose frequency may be above {@code clip}
 */
record Blocks(DocSet docs, int[] ranks, float[] peaks, DocSet strong, float clip) {

    /** At two documents a block, a bit set with its bounds is about as large as the list. */
    private static final int DENSE_SHARE = 32;

    /** Below this, a term's own arrays cost more than a list is slow. */
    private static final int MIN_SIZE = 64;

    /** One document in this many is strong. With one in 16 or 32, half as many again were scored, or more. */
    private static final int STRONG_SHARE = 8;

    private static final int CLIP_SAMPLE = 256;

    static boolean suit(int size, int documents) {
        return size >= Math.max(MIN_SIZE, documents / DENSE_SHARE);
    }

    /** Takes the first {@code size} of ascending documents, and their frequencies. */
    static Blocks of(int[] sorted, float[] frequencies, int size, int documents) {
        DocSet docs = DocSet.none(documents);
        float clip = clipOf(frequencies, size);
        DocSet strong = DocSet.none(documents);
        float[] peaks = new float[docs.blockCount()];
        for (int i = 0; i < size; i++) {
            docs.add(sorted[i]);
            if (frequencies[i] > clip) {
                strong.add(sorted[i]);
            }
            if (frequencies[i] > peaks[sorted[i] >>> DocSet.BLOCK_SHIFT]) {
                peaks[sorted[i] >>> DocSet.BLOCK_SHIFT] = frequencies[i];
            }
        }
        return new Blocks(docs, ranksOf(docs), peaks, strong, clip);
    }

    /** All with a frequency of one. */
    static Blocks uniform(DocSet docs) {
        float[] peaks = new float[docs.blockCount()];
        Arrays.fill(peaks, 1);
        return new Blocks(docs, ranksOf(docs), peaks, docs, 0);
    }

    static Blocks read(BinaryInput in) throws IOException {
        DocSet docs = DocSet.read(in);
        float clip = in.readFloat();
        return new Blocks(docs, ranksOf(docs), in.readFloats(), DocSet.read(in), clip);
    }

    void writeTo(BinaryOutput out) throws IOException {
        docs.writeTo(out);
        out.writeFloat(clip);
        out.write(peaks);
        strong.writeTo(out);
    }

    /** How many documents come before this one. */
    int rankOf(int doc) {
        int block = doc >>> DocSet.BLOCK_SHIFT;
        return ranks[block] + Long.bitCount(docs.block(block) & ((1L << doc) - 1));
    }

    /** For each of the first {@code count} wanted documents its rank, or a negative number if it is not among these. */
    void findRanks(int[] wanted, int count, DocSet among, int[] found) {
        for (int i = 0; i < count; i++) {
            found[i] =
                    rankOf(wanted[i]) | (((int) (among.block(wanted[i] >>> DocSet.BLOCK_SHIFT) >>> wanted[i]) & 1) - 1);
        }
    }

    long memoryBytes() {
        return docs.memoryBytes() * 3;
    }

    private static int[] ranksOf(DocSet docs) {
        int[] ranks = new int[docs.blockCount()];
        for (int block = 1; block < ranks.length; block++) {
            ranks[block] = ranks[block - 1] + Long.bitCount(docs.block(block - 1));
        }
        return ranks;
    }

    private static float clipOf(float[] frequencies, int size) {
        float[] sample = new float[CLIP_SAMPLE];
        for (int i = 0; i < sample.length; i++) {
            sample[i] = frequencies[(int) ((long) i * size / sample.length)];
        }
        Arrays.sort(sample);
        return sample[sample.length - sample.length / STRONG_SHARE];
    }
}
