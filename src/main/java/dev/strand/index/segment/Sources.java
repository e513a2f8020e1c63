package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.Varints;
import java.io.IOException;

/**
 * The documents' JSON, kept as edits to the folded text, which already has most of it.
 *
 * <p>A document is its length, where its text starts, and then steps. A step copies some bytes of the text, with their
 * {@link Capitals}. Then it either writes a backslash, and escapes the line break or tab that may come next, or it
 * moves in the text and writes bytes of its own or a shared piece. The length of the copy and the kind of step share a
 * varint, so most steps are one byte.
 *
 * @param starts where each document's edits start
 * @param shared the names of members with their punctuation, such as {@code ","title":"}
 * @param totalBytes the size of all the JSON
 */
record Sources(byte[] edits, CompactInts starts, ByteStrings shared, int totalBytes) {

    static final int BACKSLASH = 1;
    static final int REPLACE = 2;
    static final int SHARED = 3;
    static final int KIND_BITS = 2;

    static Sources read(BinaryInput in) throws IOException {
        return new Sources(in.readBytes(), new CompactInts(in), new ByteStrings(in), in.readInt());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(edits);
        starts.writeTo(out);
        shared.writeTo(out);
        out.writeInt(totalBytes);
    }

    int length(int doc) {
        return new Varints.Reader(edits, starts.get(doc)).readInt();
    }

    byte[] json(int doc, SegmentText folded) {
        byte[] text = folded.bytes();
        Varints.Reader steps = new Varints.Reader(edits, starts.get(doc));
        byte[] json = new byte[steps.readInt()];
        for (int written = 0, read = steps.readInt(); written < json.length; ) {
            int step = steps.readInt();
            int copied = step >>> KIND_BITS;
            folded.capitals().copy(text, read, json, written, copied);
            read += copied;
            written += copied;
            switch (step & ((1 << KIND_BITS) - 1)) {
                case BACKSLASH -> {
                    json[written++] = '\\';
                    if (escapeOf(text[read]) != 0) {
                        json[written++] = escapeOf(text[read++]);
                    }
                }
                case SHARED -> {
                    read += steps.readInt();
                    written += shared.copy(steps.readInt(), json, written);
                }
                default -> {
                    read += steps.readInt();
                    int own = steps.readInt();
                    System.arraycopy(edits, steps.skip(own), json, written, own);
                    written += own;
                }
            }
        }
        return json;
    }

    /** The letter that stands for a byte after a backslash, or zero. */
    static byte escapeOf(byte control) {
        return (byte) (control == '\n' ? 'n' : control == '\t' ? 't' : control == '\r' ? 'r' : 0);
    }

    long memoryBytes() {
        return edits.length + starts.memoryBytes() + shared.memoryBytes();
    }
}
