package dev.strand.ingest;

import dev.strand.problem.Allowance;
import dev.strand.problem.Limit;
import java.io.IOException;
import java.io.Reader;

/** Stops a row or a line that is too large while it is being read, since a parser would first hold all of it. */
final class MeteredReader extends Reader {

    /** More than a parser reads ahead. The exact size is checked once a document is whole. */
    private static final int READ_AHEAD = 1 << 16;

    private static final int BYTES_PER_CHARACTER = 8;

    private final Reader source;
    private final Limit size;
    private final Allowance allowance;
    private long inHand;
    private long mostInHand;

    MeteredReader(Reader source, Limit size, Allowance allowance) {
        this.source = source;
        this.size = size;
        this.allowance = allowance;
    }

    void nextDocument() {
        inHand = 0;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = source.read(target, offset, length);
        inHand += Math.max(0, count);
        size.check(inHand - READ_AHEAD, "The row, which may have an unclosed quote,");
        if (inHand > mostInHand) {
            allowance.take((inHand - mostInHand) * BYTES_PER_CHARACTER);
            mostInHand = inHand;
        }
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
