package dev.strand.problem;

/** The heap that a piece of work may use. It asks before it allocates, so it is refused before the heap is full. */
public interface Allowance {

    Allowance UNLIMITED = bytes -> {};

    /** Takes that many bytes or throws a {@link Refusal}. A negative amount is given back. Safe for many threads. */
    void take(long bytes);
}
