package dev.strand.service;

import dev.strand.Internal;
import dev.strand.ingest.Upload;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.memory.MemoryBudget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.stereotype.Component;

/** Lets requests with bodies in, as far as memory and the limit on imports go. */
@Component
public final class Admission {

    /** A write counts as an import once its body is this long. */
    private static final long IMPORT_BYTES = 1 << 20;

    private static final Duration SEARCHING = Duration.ofMillis(50);

    private final MemoryBudget budget;
    private final Limits limits;
    private final AtomicInteger imports = new AtomicInteger();
    private volatile long lastRead = System.nanoTime();

    Admission(MemoryBudget budget, Limits limits) {
        this.budget = budget;
        this.limits = limits;
    }

    /** Whether reads have been coming just now. */
    @Internal
    public boolean isSearching() {
        return System.nanoTime() - lastRead < SEARCHING.toNanos();
    }

    public Ticket forRead() {
        lastRead = System.nanoTime();
        return new Ticket(false, true);
    }

    @Internal
    public boolean isImporting() {
        return imports.get() > 0;
    }

    @Internal
    public Ticket forWrite() {
        return new Ticket(true, true);
    }

    /** For a write that a cluster has admitted already, and that no node may refuse. */
    @Internal
    public Ticket forAdmitted() {
        return new Ticket(true, false);
    }

    /** What one request has taken, all of which is given back when it closes. */
    public final class Ticket implements Allowance, AutoCloseable {

        private final boolean isWrite;
        private final boolean isCounted;
        private final List<Map.Entry<Object, Long>> held = new ArrayList<>(0);
        private final Runnable whenClosed;
        private long taken;
        private long heldBytes;
        private boolean importing;
        private boolean closed;

        private Ticket(boolean isWrite, boolean isCounted) {
            this.isWrite = isWrite;
            this.isCounted = isCounted;
            this.whenClosed = isWrite ? () -> {} : budget.beginRead();
        }

        @Override
        public synchronized void take(long bytes) {
            if (closed) {
                // Stops the other threads of a batch that one of them has been refused.
                throw new Refusal(Reason.MEMORY_FULL, "The request has ended.");
            }
            if (isCounted) {
                budget.reserve(bytes, taken + heldBytes, isWrite);
                taken += bytes;
            }
        }

        @Override
        public synchronized void hold(Object shared, long bytes) {
            // Refuses if the request has ended, as nothing would release it.
            take(0);
            budget.hold(shared, bytes, taken + heldBytes);
            held.add(Map.entry(shared, bytes));
            heldBytes += bytes;
        }

        @Override
        public synchronized void release(Object shared, long bytes) {
            if (held.remove(Map.entry(shared, bytes))) {
                budget.release(shared, bytes);
                heldBytes -= bytes;
            }
        }

        /** Takes whatever is missing to that total. */
        public synchronized void raiseTo(long bytes) {
            take(Math.max(0, bytes - taken));
        }

        /** The upload, unpacked, and held to the limits on batches and imports as it is read. */
        Upload metered(Upload upload) {
            limits.batch().check(upload.declaredBytes(), "The request body");
            bodyReached(upload.declaredBytes());
            return paced(upload).unpacked(bytes -> {
                limits.batch().check(bytes, "The request body");
                bodyReached(bytes);
            });
        }

        /** The same for a body that is never held whole, and so may have any length. */
        Upload endless(Upload upload) {
            return paced(upload).unpacked(this::bodyReached);
        }

        private Upload paced(Upload upload) {
            return new Upload(
                    new PacedBody(upload.bytes(), this::isImport),
                    upload.declaredBytes(),
                    upload.format(),
                    upload.charset());
        }

        private synchronized boolean isImport() {
            return importing;
        }

        private synchronized void bodyReached(long bytes) {
            if (bytes > IMPORT_BYTES && !importing) {
                importing = true;
                limits.imports().check(imports.incrementAndGet(), "The number of imports in progress");
            }
        }

        @Override
        public synchronized void close() {
            if (!closed) {
                List.copyOf(held).forEach(each -> release(each.getKey(), each.getValue()));
                take(-taken);
                imports.addAndGet(importing ? -1 : 0);
                whenClosed.run();
                closed = true;
            }
        }
    }
}
