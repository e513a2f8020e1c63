package dev.strand.problem;

import java.time.Duration;

/** When a search must be over. Loops whose length a client controls check it, at about 25 ns a time. */
public final class Deadline {

    public static final Deadline NEVER = new Deadline(Duration.ofNanos(Long.MAX_VALUE));

    private final long started = System.nanoTime();
    private final long allowedNanos;
    private int calls;

    /** Starts the clock. */
    public Deadline(Duration allowed) {
        this.allowedNanos = allowed.toNanos();
    }

    /** For a loop whose steps take nanoseconds. Only for the thread that started the search. */
    public void checkNowAndThen() {
        if ((++calls & 0xFFF) == 0) {
            check();
        }
    }

    public void check() {
        if (System.nanoTime() - started > allowedNanos) {
            throw new Refusal(
                    Reason.SEARCH_TIMEOUT,
                    "The search was stopped at the limit of "
                            + Duration.ofNanos(allowedNanos).toMillis()
                            + " ms (strand.limits.search-time). Ask for less.");
        }
    }
}
