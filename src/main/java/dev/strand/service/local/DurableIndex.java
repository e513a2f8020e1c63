package dev.strand.service.local;

import dev.strand.index.Change;
import dev.strand.index.Index;
import dev.strand.index.LiveSegment;
import dev.strand.index.Optimizer;
import dev.strand.index.Snapshot;
import dev.strand.problem.Names;
import dev.strand.problem.Refusal;
import dev.strand.service.Admission;
import dev.strand.service.memory.MemoryBudget;
import dev.strand.store.GroupCommit;
import dev.strand.store.SegmentCache;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * An index in memory, tied to its rows in the store.
 *
 * <p>A write first makes the next snapshot, which is where it can be refused or run out of memory. Then it commits, and
 * then it publishes, which cannot fail. So memory and store never differ, and nobody sees what a crash could undo.
 */
final class DurableIndex implements Optimizer.Task {

    /** A row is written to the log and then to the file, and has an entry in an index. */
    private static final int DISK_BYTES_PER_BYTE = 3;

    private static final int DISK_BYTES_PER_ROW = 64;

    /** Chores leave the cores to imports for this long. A load that goes on and on needs them done all the same. */
    private static final Duration GIVE_WAY = Duration.ofSeconds(30);

    enum State {
        /** Known by name only, until its first write commits. */
        UNBORN,
        STORED,
        GONE
    }

    private record Addressed(String name, Write write) {}

    private final Index index;
    private final SegmentCache cache;
    private final Backing backing;
    private final Consumer<DurableIndex> whenGone;
    private final MemoryBudget.Account memory;
    private final HotQueries queries;
    private final GroupCommit<Addressed> writes = new GroupCommit<>(this::carryOut);
    private volatile String name;
    private volatile State state;
    private volatile long unsavedSuffixBytes;

    /** When chores began to give way, or zero. Only the background thread uses it. */
    private long givingWaySince;

    DurableIndex(
            String name,
            Index index,
            SegmentCache cache,
            State state,
            Backing backing,
            Consumer<DurableIndex> whenGone) {
        this.name = name;
        this.index = index;
        this.cache = cache;
        this.state = state;
        this.backing = backing;
        this.whenGone = whenGone;
        this.memory = backing.budget().openAccount();
        this.queries = new HotQueries(name, backing);
        index.sealOnly(
                segment -> cache.hasRoomToSeal(segment) || backing.budget().canSpare(segment.substringIndexBytes()));
        index.runChoresIn(backing.budget());
        cache.whenDamaged(this::changed);
    }

    String name() {
        return name;
    }

    boolean exists() {
        return state == State.STORED;
    }

    Snapshot snapshot() {
        return index.snapshot();
    }

    HotQueries queries() {
        return queries;
    }

    boolean isOptimizing() {
        return index.hasChores() || cache.isBehind(index.snapshot());
    }

    String cacheFolder() {
        return cache.folderName();
    }

    /** Takes the name that it was found by. If that has changed meanwhile, the write is left unsettled. */
    void submit(String foundBy, Write write) {
        writes.submit(new Addressed(foundBy, write));
    }

    /** Runs the change of name in the store while nothing else is written. */
    synchronized void renameWith(String newName, Runnable renaming) {
        if (!exists()) {
            throw Names.noIndex(name);
        }
        queries.renameWith(newName, renaming);
        name = newName;
    }

    /** False if it was not there to drop, under that name. */
    synchronized boolean drop(String foundBy) {
        if (!exists() || !name.equals(foundBy)) {
            return false;
        }
        queries.dropWith(() -> backing.store().drop(name));
        state = State.GONE;
        cache.delete();
        forget();
        backing.housekeeping().afterWrite();
        return true;
    }

    /** Brings the memory books up to date, and has the background look for work. */
    void changed() {
        account();
        backing.housekeeping().afterWrite(this);
        backing.embeddings().follow(this);
    }

    @Override
    public boolean step(boolean atRest) {
        if (!exists()) {
            return false;
        }
        if (givesWay(atRest)) {
            if (atRest) {
                // Or it would count as done, if the import is into another index.
                backing.housekeeping().afterWrite(this);
            }
            return false;
        }
        boolean worked = index.runChore(atRest && !backing.admission().isImporting());
        if (worked) {
            // A merge may have left documents behind that were being embedded.
            backing.embeddings().follow(this);
        }
        try {
            // Suffix arrays leave the heap before the next chore needs their room.
            while (exists() && cache.saveNext(index.snapshot(), false)) {
                worked = true;
            }
        } finally {
            bookUnsavedSuffixes();
        }
        return worked || (atRest && exists() && cache.saveNext(index.snapshot(), true));
    }

    /** Saves all that the background has not got to, so that the next start is whole and quick. */
    void save() {
        if (exists()) {
            queries.save();
        }
        boolean saved;
        do {
            saved = exists() && cache.saveNext(index.snapshot(), true);
        } while (saved);
    }

    @Override
    public String toString() {
        return "index " + name;
    }

    private synchronized void carryOut(List<Addressed> queued) {
        if (state == State.GONE) {
            return;
        }
        List<Write> group = queued.stream()
                .filter(each -> each.name.equals(name))
                .map(Addressed::write)
                .toList();
        List<Change> accepted = new ArrayList<>();

        try {
            index.update(snapshot -> prepareAll(group, snapshot, accepted), () -> {
                if (!accepted.isEmpty()) {
                    backing.store().commit(name, cache.folderName(), accepted);
                }
            });
            if (!accepted.isEmpty()) {

                state = State.STORED;
                changed();
            }
        } finally {
            if (state == State.UNBORN) {
                state = State.GONE;
                forget();
            }
        }
    }

    private Snapshot prepareAll(List<Write> group, Snapshot first, List<Change> accepted) {
        Snapshot current = first;
        for (Write write : group) {
            try {
                Change change = write.planOn(current);
                Snapshot next = prepare(change, current, write.ticket());
                write.succeed(new Write.Outcome(current, change, next, state == State.UNBORN && accepted.isEmpty()));
                accepted.add(change);
                current = next;
            } catch (Refusal refusal) {
                write.fail(refusal);
            }
        }
        return current;
    }

    private Snapshot prepare(Change change, Snapshot before, Admission.Ticket ticket) {
        if (!change.added().isEmpty() || state == State.UNBORN) {
            backing.directory()
                    .requireRoom(change.addedBytes() * DISK_BYTES_PER_BYTE
                            + (long) change.added().size() * DISK_BYTES_PER_ROW);
        }
        Snapshot after = change.applyTo(before, ticket);
        if (after.fieldCount() > before.fieldCount()) {
            backing.limits().fields().check(after.fieldCount(), "The number of fields in the index");
        }
        ticket.raiseTo(after.eventualMemoryBytes() - before.eventualMemoryBytes());
        return after;
    }

    private boolean givesWay(boolean atRest) {
        if (backing.admission().isImporting()) {
            givingWaySince = givingWaySince == 0 ? System.nanoTime() : givingWaySince;
        } else if (atRest) {
            givingWaySince = 0;
        }
        return givingWaySince != 0 && System.nanoTime() - givingWaySince < GIVE_WAY.toNanos();
    }

    /** Those that no file could take may stay in the heap until documents need it. */
    private void bookUnsavedSuffixes() {
        unsavedSuffixBytes = index.snapshot().unsavedSuffixBytes();
        account();
        if (unsavedSuffixBytes > 0 && backing.budget().isTight()) {
            index.snapshot().segments().forEach(LiveSegment::giveUpUnsavedSuffixes);
            unsavedSuffixBytes = 0;
            account();
        }
    }

    private void forget() {
        account();
        whenGone.accept(this);
        backing.embeddings().follow(this);
    }

    void account() {
        synchronized (memory) {
            memory.set(state == State.GONE ? 0 : index.snapshot().eventualMemoryBytes() + unsavedSuffixBytes);
        }
        index.setFrugal(backing.budget().isTight());
    }
}
