package dev.strand.service;

import dev.strand.Internal;
import dev.strand.store.Entries;
import dev.strand.store.EntryEdit;

/** Where the server's own {@link Entries} live. An edit returns once it is durable, and visible on every node. */
@Internal
public interface Ledger {

    Entries entries();

    /** Returns its answer. */
    int edit(EntryEdit edit);
}
