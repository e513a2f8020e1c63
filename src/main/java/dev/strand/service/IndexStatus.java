package dev.strand.service;

import dev.strand.index.Snapshot;

/** An index as it is now, and whether background work on it is due or running. */
public final class IndexStatus {

    private final String name;
    private final boolean optimizing;
    private final Snapshot snapshot;

    IndexStatus(DurableIndex index) {
        this.name = index.name();
        this.optimizing = index.isOptimizing();
        this.snapshot = index.snapshot();
    }

    public String name() {
        return name;
    }

    public boolean optimizing() {
        return optimizing;
    }

    public Snapshot snapshot() {
        return snapshot;
    }
}
