package dev.strand.service.clustered;

import dev.strand.cluster.write.Command;
import dev.strand.service.Ledger;
import dev.strand.store.Entries;
import dev.strand.store.EntryEdit;

/** The entries of a cluster. Every node has them all. */
record ClusterLedger(Joining joining, RequestSlots slots) implements Ledger {

    @Override
    public Entries entries() {
        return joining.node().reads().registry(0).entries();
    }

    @Override
    public int edit(EntryEdit edit) {
        return slots.forWrite(() -> joining.node().write(new Command.EditEntries(edit)))
                .count();
    }
}
