package dev.strand.service;

import dev.strand.index.Index;
import dev.strand.index.Snapshot;

/** An index as it is now, and whether background work on it is due or running. */
public final class IndexStatus {

    private final String name;
    private final boolean optimizing;
    private final Snapshot snapshot;

    IndexStatus(String name, Index index) {
        this.name = name;
        this.optimizing = index.hasChores();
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
