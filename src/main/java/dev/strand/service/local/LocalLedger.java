package dev.strand.service.local;

import dev.strand.service.Ledger;
import dev.strand.service.Loadable;
import dev.strand.service.memory.MemoryBudget;
import dev.strand.store.Entries;
import dev.strand.store.EntryEdit;
import dev.strand.store.EntryStore;

/** The entries of a single node. */
final class LocalLedger implements Ledger, Loadable {

    private final Entries entries = new Entries();
    private final EntryStore store;
    private final MemoryBudget.Account memory;

    LocalLedger(EntryStore store, MemoryBudget budget) {
        this.store = store;
        this.memory = budget.openAccount();
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @Override
    public synchronized int edit(EntryEdit edit) {
        EntryEdit.Plan plan = edit.planOn(entries);
        store.write(plan.writes());
        plan.writes().forEach(entries::put);
        memory.set(entries.memoryBytes());
        return plan.answer();
    }

    @Override
    public void load(Progress progress) {
        store.forEach(entries::put);
        memory.set(entries.memoryBytes());
    }
}
