package dev.strand.service;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Cuts off a body that only trickles while it holds one of the few places for imports. */
final class PacedBody extends FilterInputStream {

    private static final int LEAST_BYTES = 1 << 10;

    /** With the 20 seconds that one read may then still block, a stalled upload is gone within 30. */
    private static final Duration PATIENCE = Duration.ofSeconds(8);

    private final BooleanSupplier isImport;
    private long waitedNanos;
    private long bytes;

    PacedBody(InputStream body, BooleanSupplier isImport) {
        super(body);
        this.isImport = isImport;
    }

    /** Only time spent waiting for the client counts, so a busy server blames nobody. */
    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        if (waitedNanos > PATIENCE.toNanos() && isImport.getAsBoolean() && available() == 0) {
            throw new Refusal(
                    Reason.REQUEST_TIMEOUT,
                    "The upload stalled: less than 1 KB came in " + PATIENCE.toSeconds() + " seconds.");
        }
        long started = System.nanoTime();
        int count = super.read(target, offset, length);
        waitedNanos += System.nanoTime() - started;
        bytes += Math.max(0, count);
        if (bytes >= LEAST_BYTES || count < 0) {
            bytes = 0;
            waitedNanos = 0;
        }
        return count;
    }
}
