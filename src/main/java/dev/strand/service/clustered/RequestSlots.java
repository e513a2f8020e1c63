package dev.strand.service.clustered;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;

/**
 * Limits the requests that wait for other nodes. If they could take every thread of the server, two busy nodes would
 * each wait for the other to answer.
 */
final class RequestSlots {
    private final Semaphore all;

    /** Fewer than all, so that searches go on while writes wait. */
    private final Semaphore forWrites;

    RequestSlots(int count) {
        this.all = new Semaphore(count + count / 4);
        this.forWrites = new Semaphore(count);
    }

    <T> T forRead(Supplier<T> work) {
        return during(all, work);
    }

    <T> T forWrite(Supplier<T> work) {
        return during(forWrites, () -> during(all, work));
    }

    private static <T> T during(Semaphore free, Supplier<T> work) {
        if (!free.tryAcquire()) {
            throw new Refusal(
                    Reason.UNAVAILABLE,
                    "Too many requests are under way on this node (server.tomcat.threads.max). Try again.");
        }
        try {
            return work.get();
        } finally {
            free.release();
        }
    }
}
