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
 * @param composed the documents with a value that {@link MappedText#isComposed is composed}
 * @param foreign those with a value that is not all ASCII
 * @param foreignBlocks a bit for each 16 bytes, set if some character in or beside them was not ASCII
 * @param withLists those with several values in a field
 */
record SegmentText(
        byte[] bytes,
        Capitals capitals,
        Echoes echoes,
        DocSet composed,
        DocSet foreign,
        BitSet foreignBlocks,
        DocSet withLists) {

    static final byte SEPARATOR = (byte) 0xFF;
    static final int BLOCK_SHIFT = 4;

    static SegmentText read(BinaryInput in) throws IOException {
        return new SegmentText(
                in.readBytes(),
                new Capitals(in.readLongs()),
                Echoes.read(in),
                DocSet.read(in),
                DocSet.read(in),
                in.readBits(),
                DocSet.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        out.write(capitals.bits());
        echoes.writeTo(out);
        composed.writeTo(out);
        foreign.writeTo(out);
        out.write(foreignBlocks);
        withLists.writeTo(out);
    }

    long memoryBytes() {
        return bytes.length
                + (long) capitals.bits().length * Long.BYTES
                + echoes.memoryBytes()
                + foreignBlocks.size() / Byte.SIZE
                + 3 * composed.memoryBytes();
    }

    static final class Builder {

        private final ByteArrayOutputStream bytes;
        private final Echoes.Builder echoes = new Echoes.Builder();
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
            echoes.add(value, size());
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
                    echoes.build(),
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
