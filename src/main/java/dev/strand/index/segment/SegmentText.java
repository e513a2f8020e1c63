package dev.strand.index.segment;

import dev.strand.analysis.MappedText;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.AsciiCase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.BitSet;

/**
 * The folded text of all searched values, each followed by a byte that UTF-8 never uses. It keeps the capitals of
 * ASCII, so that it has most of the JSON too, and is to be searched with {@link #LETTERS}.
 *
 * @param composed the documents with a value that {@link MappedText#isComposed is composed}
 * @param foreign those with a value that is not all ASCII
 * @param foreignBlocks a bit for each 16 bytes, set if some character in or beside them was not ASCII
 * @param withLists those with several values in a field
 * @param indirect those with a value in an array, or with markup
 */
record SegmentText(
        byte[] bytes,
        Echoes echoes,
        DocSet composed,
        DocSet foreign,
        BitSet foreignBlocks,
        DocSet withLists,
        DocSet indirect) {

    static final AsciiCase LETTERS = AsciiCase.LOWERED;
    static final byte SEPARATOR = (byte) 0xFF;
    static final int BLOCK_SHIFT = 4;

    static SegmentText read(BinaryInput in) throws IOException {
        return new SegmentText(
                in.readBytes(),
                Echoes.read(in),
                DocSet.read(in),
                DocSet.read(in),
                in.readBits(),
                DocSet.read(in),
                DocSet.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        echoes.writeTo(out);
        composed.writeTo(out);
        foreign.writeTo(out);
        out.write(foreignBlocks);
        withLists.writeTo(out);
        indirect.writeTo(out);
    }

    /** Whether each of its values is here just as it was sent, and is named by its field alone. */
    boolean isVerbatim(int doc) {
        return !foreign.contains(doc) && !withLists.contains(doc) && !indirect.contains(doc);
    }

    long memoryBytes() {
        return bytes.length + echoes.memoryBytes() + foreignBlocks.size() / Byte.SIZE + 4 * composed.memoryBytes();
    }

    static final class Builder {

        private final ByteArrayOutputStream bytes;
        private final Echoes.Builder echoes = new Echoes.Builder();
        private final DocSet composed;
        private final DocSet foreign;
        private final BitSet foreignBlocks = new BitSet();
        private final DocSet withLists;
        private final DocSet indirect;

        Builder(int documents, int expectedBytes) {
            this.bytes = new ByteArrayOutputStream(expectedBytes);
            this.composed = DocSet.none(documents);
            this.foreign = DocSet.none(documents);
            this.withLists = DocSet.none(documents);
            this.indirect = DocSet.none(documents);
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
            bytes.writeBytes(cased);
            bytes.write(SEPARATOR);
            return cased;
        }

        void markIndirect(int doc) {
            indirect.add(doc);
        }

        int size() {
            return bytes.size();
        }

        SegmentText build() {
            return new SegmentText(
                    bytes.toByteArray(),
                    echoes.build(),
                    composed,
                    foreign,
                    (BitSet) foreignBlocks.clone(),
                    withLists,
                    indirect);
        }

        private byte[] markCharacters(MappedText value) {
            byte[] cased = value.bytes().clone();
            for (int at = 0, start = size(); at < cased.length; at++) {
                if (!value.isLoneAscii(at)) {
                    // Its neighbour too, as a character that folds to nothing may lie between them.
                    foreignBlocks.set((start + at) >>> BLOCK_SHIFT, ((start + at + 1) >>> BLOCK_SHIFT) + 1);
                } else {
                    cased[at] = (byte) value.original().charAt(value.originalStart(at));
                }
            }
            return cased;
        }
    }
}
