package dev.strand.index.segment;

import dev.strand.analysis.MappedText;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The folded text of all searched values, each followed by a byte that UTF-8 never uses.
 *
 * @param echoes see {@link MappedText#echoes}
 * @param echoedBytes bit {@code 256 * n + b} is set if such a byte {@code b} is also {@code n} earlier in its character
 * @param composed the documents with a value that {@link MappedText#isComposed is composed}
 * @param foreign those with a value that is not all ASCII
 * @param foreignBlocks a bit for each 16 bytes, set if some character in or beside them was not ASCII
 * @param withLists those with several values in a field
 */
record SegmentText(
        byte[] bytes,
        Capitals capitals,
        BitSet echoes,
        BitSet echoedBytes,
        DocSet composed,
        DocSet foreign,
        BitSet foreignBlocks,
        DocSet withLists) {

    static final byte SEPARATOR = (byte) 0xFF;
    static final int BLOCK_SHIFT = 4;

    private static final int BYTE_VALUES = 256;

    static SegmentText read(BinaryInput in) throws IOException {
        return new SegmentText(
                in.readBytes(),
                new Capitals(in.readLongs()),
                in.readBits(),
                in.readBits(),
                DocSet.read(in),
                DocSet.read(in),
                in.readBits(),
                DocSet.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        out.write(capitals.bits());
        out.write(echoes);
        out.write(echoedBytes);
        composed.writeTo(out);
        foreign.writeTo(out);
        out.write(foreignBlocks);
        withLists.writeTo(out);
    }

    /** To start twice in one character, a pattern must repeat itself at that distance. Few do. */
    boolean mayEcho(byte[] pattern) {
        for (int back = 1; back * BYTE_VALUES < echoedBytes.length(); back++) {
            int overlap = Math.max(0, pattern.length - back);
            if (echoedBytes.get(back * BYTE_VALUES + (pattern[0] & 0xFF))
                    && Arrays.equals(pattern, 0, overlap, pattern, pattern.length - overlap, pattern.length)) {
                return true;
            }
        }
        return false;
    }

    /** How many of the pattern's starts in the whole text are echoes. */
    int countEchoes(byte[] pattern) {
        return !mayEcho(pattern)
                ? 0
                : (int) echoes.stream()
                        .filter(at -> at + pattern.length <= bytes.length
                                && Arrays.equals(bytes, at, at + pattern.length, pattern, 0, pattern.length)
                                && isEcho(at, pattern))
                        .count();
    }

    /** Whether the pattern, found here, also starts earlier in the same character. {@code ß} holds one {@code s}. */
    boolean isEcho(int start, byte[] pattern) {
        return MappedText.isEcho(bytes, echoes, start, start + pattern.length);
    }

    long memoryBytes() {
        return bytes.length
                + (long) capitals.bits().length * Long.BYTES
                + (echoes.size() + foreignBlocks.size()) / Byte.SIZE
                + 3 * composed.memoryBytes();
    }

    static final class Builder {

        private final ByteArrayOutputStream bytes;
        private final BitSet echoes = new BitSet(0);
        private final BitSet echoedBytes = new BitSet(0);
        private final BitSet capitals = new BitSet();
        private final DocSet composed;
        private final DocSet foreign;
        private final BitSet foreignBlocks = new BitSet();
        private final DocSet withLists;

        Builder(int documents, int expectedBytes) {
            this.bytes = new ByteArrayOutputStream(expectedBytes);
            this.composed = DocSet.none(documents);
            this.foreign = DocSet.none(documents);
            this.withLists = DocSet.none(documents);
        }

        /** Returns its bytes with their capitals. */
        byte[] add(int doc, MappedText value, boolean isInList) {
            byte[] cased = markCharacters(value);
            if (!value.wasAscii()) {
                foreign.add(doc);
            }
            if (isInList) {
                withLists.add(doc);
            }
            BitSet valueEchoes = value.echoes();
            for (int at = valueEchoes.nextSetBit(0); at >= 0; at = valueEchoes.nextSetBit(at + 1)) {
                echoes.set(size() + at);
                for (int back = 1; valueEchoes.get(at - back + 1); back++) {
                    if (value.bytes()[at - back] == value.bytes()[at]) {
                        echoedBytes.set(back * BYTE_VALUES + (value.bytes()[at] & 0xFF));
                    }
                }
            }
            if (value.isComposed()) {
                composed.add(doc);
            }
            bytes.writeBytes(value.bytes());
            bytes.write(SEPARATOR);
            return cased;
        }

        int size() {
            return bytes.size();
        }

        SegmentText build() {
            return new SegmentText(
                    bytes.toByteArray(),
                    new Capitals(capitals.toLongArray()),
                    echoes,
                    echoedBytes,
                    composed,
                    foreign,
                    (BitSet) foreignBlocks.clone(),
                    withLists);
        }

        private byte[] markCharacters(MappedText value) {
            byte[] cased = value.bytes().clone();
            for (int at = 0, start = size(); at < cased.length; at++) {
                if (!value.isLoneAscii(at)) {
                    // Its neighbour too, as a character that folds to nothing may lie between them.
                    foreignBlocks.set((start + at) >>> BLOCK_SHIFT, ((start + at + 1) >>> BLOCK_SHIFT) + 1);
                } else if (value.original().charAt(value.originalStart(at)) != cased[at]) {
                    capitals.set(start + at);
                    cased[at] = (byte) (cased[at] - Capitals.TO_LOWER_CASE);
                }
            }
            return cased;
        }
    }
}
