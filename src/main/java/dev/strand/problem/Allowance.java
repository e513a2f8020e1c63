package dev.strand.problem;

import dev.strand.Internal;

/** The heap that a piece of work may use. It asks before it allocates, so it is refused before the heap is full. */
public interface Allowance {

    Allowance UNLIMITED = bytes -> {};

    /** Takes that many bytes or throws a {@link Refusal}. A negative amount is given back. Safe for many threads. */
    void take(long bytes);

    /** Like {@link #take}, for what many may use at once. It counts a single time, until the last has released it. */
    @Internal
    default void hold(Object shared, long bytes) {
        take(bytes);
    }

    @Internal
    default void release(Object shared, long bytes) {
        take(-bytes);
    }
}
