package dev.strand.index.segment;

import dev.strand.analysis.MappedText;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;

/**
 * The folded text of all searched values, each followed by a byte that UTF-8 never uses.
 *
 * @param echoes see {@link MappedText#echoes}
 * @param echoedBytes the values that those bytes have
 * @param composed the documents with a value that {@link MappedText#isComposed is composed}
 */
record SegmentText(byte[] bytes, BitSet echoes, BitSet echoedBytes, DocSet composed) {

    private static final byte SEPARATOR = (byte) 0xFF;

    static SegmentText read(BinaryInput in) throws IOException {
        return new SegmentText(in.readBytes(), in.readBits(), in.readBits(), DocSet.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        out.write(echoes);
        out.write(echoedBytes);
        composed.writeTo(out);
    }

    boolean mayEcho(byte[] pattern) {
        return echoedBytes.get(pattern[0] & 0xFF);
    }

    /** Whether the pattern, found here, also starts earlier in the same character. {@code ß} holds one {@code s}. */
    boolean isEcho(int start, byte[] pattern) {
        return MappedText.isEcho(bytes, echoes, start, start + pattern.length);
    }

    long memoryBytes() {
        return bytes.length + echoes.size() / Byte.SIZE + composed.memoryBytes();
    }

    static final class Builder {

        private final ByteArrayOutputStream bytes;
        private final BitSet echoes = new BitSet(0);
        private final BitSet echoedBytes = new BitSet(0);
        private final DocSet composed;

        Builder(int documents, int expectedBytes) {
            this.bytes = new ByteArrayOutputStream(expectedBytes);
            this.composed = DocSet.none(documents);
        }

        void add(int doc, MappedText value) {
            BitSet valueEchoes = value.echoes();
            for (int at = valueEchoes.nextSetBit(0); at >= 0; at = valueEchoes.nextSetBit(at + 1)) {
                echoes.set(size() + at);
                echoedBytes.set(value.bytes()[at] & 0xFF);
            }
            if (value.isComposed()) {
                composed.add(doc);
            }
            bytes.writeBytes(value.bytes());
            bytes.write(SEPARATOR);
        }

        int size() {
            return bytes.size();
        }

        SegmentText build() {
            return new SegmentText(bytes.toByteArray(), echoes, echoedBytes, composed);
        }
    }
}
