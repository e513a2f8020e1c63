package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.problem.Allowance;
import dev.strand.problem.Limit;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;

/** Remembers what a parser has read of the current document, so that the document can be kept as it was written. */
final class RecordingReader extends Reader {

    /** More than a parser reads ahead of its token. */
    private static final int READ_AHEAD = 1 << 16;

    /** A document in hand is copied a few times: here, compacted, as a string, and in members. */
    private static final int BYTES_PER_CHARACTER = 6;

    private final Reader source;
    private final Limit documentSize;
    private final Allowance allowance;
    private char[] recorded = new char[1024];
    private int size;

    /** The offset in the whole input of the first recorded character, and of the first that is still needed. */
    private long base;

    private long needed;

    RecordingReader(Reader source, Limit documentSize, Allowance allowance) {
        this.allowance = allowance;
        this.source = source;
        this.documentSize = documentSize;
    }

    /** Lets go of all before that offset. */
    void forgetBefore(long offset) {
        needed = offset;
    }

    /** The JSON between two offsets of the input, compacted. */
    String json(long start, long end) {
        return JsonText.compact(recorded, (int) (start - base), (int) (end - base));
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        // A character is at least a byte, so this stops a huge document early. The exact check comes at its end.
        documentSize.check(base + size - needed - READ_AHEAD, "The document");
        int count = source.read(target, offset, length);
        if (count > 0) {
            makeRoom(count);
            System.arraycopy(target, offset, recorded, size, count);
            size += count;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private void makeRoom(int count) {
        if (needed > base) {
            int dropped = (int) (needed - base);
            size -= dropped;
            System.arraycopy(recorded, dropped, recorded, 0, size);
            base = needed;
        }
        if (size + count > recorded.length) {
            int capacity = size + count + size / 2;
            allowance.take((long) (capacity - recorded.length) * BYTES_PER_CHARACTER);
            recorded = Arrays.copyOf(recorded, capacity);
        }
    }
}
