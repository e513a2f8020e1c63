package dev.strand.problem;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;

/** The part of an allowance that one step of the work uses. All of it is given back when the step ends. */
@Internal
public final class Lease implements Allowance, AutoCloseable {

    private record Held(Object shared, long bytes) {}

    private final Allowance allowance;
    private final List<Held> held = new ArrayList<>();
    private long taken;

    public Lease(Allowance allowance) {
        this.allowance = allowance;
    }

    @Override
    public synchronized void take(long bytes) {
        allowance.take(bytes);
        taken += bytes;
    }

    @Override
    public synchronized void hold(Object shared, long bytes) {
        allowance.hold(shared, bytes);
        held.add(new Held(shared, bytes));
    }

    @Override
    public synchronized void release(Object shared, long bytes) {
        held.remove(new Held(shared, bytes));
        allowance.release(shared, bytes);
    }

    @Override
    public synchronized void close() {
        List.copyOf(held).forEach(each -> release(each.shared, each.bytes));
        take(-taken);
    }
}
