package dev.strand.index.segment;

import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Bytes;
import dev.strand.strings.CompactInts;
import dev.strand.strings.Varints;
import java.io.IOException;

/**
 * The documents' JSON, kept as edits to the folded text, which already has most of it.
 *
 * <p>A document is its length, and then steps. A step copies some bytes of the text, with their {@link Escapes}, and
 * then writes what the text lacks. The length of the copy and the kind of step share a varint.
 *
 * @param starts where each document's edits start, which is the same place for equal ones
 * @param textStarts where each document's text starts
 * @param shared the names of members with their punctuation, such as {@code ","title":"}, and some characters
 * @param totalBytes the size of all the JSON
 */
record Sources(byte[] edits, CompactInts starts, CompactInts textStarts, ByteStrings shared, int totalBytes) {

    /** Followed by how far to move in the text, a length, and so many bytes. */
    static final int REPLACE = 0;

    /** Writes the document's id. */
    static final int ID = 1;

    /** Followed by the number of a shared piece. */
    static final int SHARED = 2;

    /** The same in place of a byte of the text: the separator that ends a value, or what a character folds to. */
    static final int SHARED_FOR_A_BYTE = 3;

    static final int KIND_BITS = 2;

    /** Past so much of a document, the processor fetches ahead by itself. */
    private static final int MAX_FETCHED = 1_024;

    static Sources read(BinaryInput in) throws IOException {
        return new Sources(in.readBytes(), new CompactInts(in), new CompactInts(in), new ByteStrings(in), in.readInt());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.write(edits);
        starts.writeTo(out);
        textStarts.writeTo(out);
        shared.writeTo(out);
        out.writeInt(totalBytes);
    }

    int length(int doc) {
        return new Varints.Reader(edits, starts.get(doc)).readInt();
    }

    byte[] json(int doc, SegmentText folded, ByteStrings ids) {
        Varints.Reader steps = new Varints.Reader(edits, starts.get(doc));
        byte[] json = new byte[steps.readInt()];
        for (int written = 0, read = textStarts.get(doc); written < json.length; ) {
            int step = steps.readInt();
            int end = read + (step >>> KIND_BITS);
            written = Escapes.copy(folded.bytes(), read, end, json, written);
            read = end;
            int kind = step & ((1 << KIND_BITS) - 1);
            if (kind == REPLACE) {
                read += steps.readInt();
                int own = steps.readInt();
                System.arraycopy(edits, steps.skip(own), json, written, own);
                written += own;
            } else if (kind == ID) {
                written += ids.copy(doc, json, written);
            } else {
                read += kind == SHARED_FOR_A_BYTE ? 1 : 0;
                written += shared.copy(steps.readInt(), json, written);
            }
        }
        return json;
    }

    /** Brings a document's text into the cache, and returns a number that means nothing. */
    int fetchText(int doc, SegmentText folded) {
        byte[] text = folded.bytes();
        int length = Math.min(MAX_FETCHED, length(doc));
        int start = textStarts.get(doc);
        int seen = 0;
        for (int at = start, end = Math.min(text.length, start + length); at < end; at += Bytes.CACHE_LINE) {
            seen += text[at];
        }
        return seen;
    }

    long memoryBytes() {
        return edits.length + starts.memoryBytes() + textStarts.memoryBytes() + shared.memoryBytes();
    }
}
