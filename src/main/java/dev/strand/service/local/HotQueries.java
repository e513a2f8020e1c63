package dev.strand.service.local;

import dev.strand.index.Optimizer;
import dev.strand.query.QueryCounts;
import dev.strand.query.QueryCounts.Update;
import dev.strand.service.QueryCounter;
import dev.strand.service.SearchTally;
import dev.strand.service.memory.MemoryBudget;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The query counts of one index. Searches are counted when someone looks, and saved once a second. */
final class HotQueries implements QueryCounter, Optimizer.Task {

    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(1);

    /** The log is rewritten when it has this many entries more than twice the distinct queries. */
    private static final int LOG_SLACK = 10_000;

    private static final long DISK_BYTES_PER_QUERY = 100;

    private final Backing backing;
    private final MemoryBudget.Account memory;
    private final SearchTally tally = new SearchTally();
    private volatile String index;
    private volatile boolean saveIsDue;

    private QueryCounts counts = QueryCounts.EMPTY;
    private final List<Update> unsaved = new ArrayList<>();
    private long logEntries;
    private boolean mustRewrite;
    private long lastSaved = System.nanoTime();
    private boolean gone;

    HotQueries(String index, Backing backing) {
        this.index = index;
        this.backing = backing;
        this.memory = backing.budget().openAccount();
    }

    synchronized void load(Runnable progress) {
        backing.queries().forEachUpdate(index, update -> {
            publish(counts.after(update));
            logEntries += update.changes().size();
            update.changes().forEach(change -> progress.run());
        });
    }

    /** On the search path: no shared lock, no folding, no disk. */
    void record(String query) {
        if (tally.add(query)) {
            current();
        }
        if (!saveIsDue) {
            scheduleSave();
        }
    }

    /** With every search so far. When memory is short, documents come first and new queries are left out. */
    @Override
    public synchronized QueryCounts current() {
        Map<String, Long> searches = tally.drain();
        if (!searches.isEmpty() && !gone) {
            List<Update> updates = new ArrayList<>();
            publish(recording(searches, !backing.budget().isTight(), updates));
            if (!mustRewrite) {
                unsaved.addAll(updates);
            }
        }
        return counts;
    }

    /** Counts part of a log. It is on disk when this returns, and changes nothing if this throws. */
    @Override
    public synchronized void add(Map<String, Long> searches) {
        List<Update> updates = new ArrayList<>();
        backing.directory()
                .requireRoom(searches.keySet().stream()
                        .mapToLong(query -> DISK_BYTES_PER_QUERY + query.length())
                        .sum());
        current();
        commit(recording(searches, true, updates), updates);
        scheduleSave();
    }

    /** The text also leaves the log, in the background. */
    @Override
    public synchronized void forget(String query) {
        Update update = current().forgetting(query);
        if (!update.changes().isEmpty()) {
            commit(counts.after(update), List.of(update));
            mustRewrite = true;
            scheduleSave();
        }
    }

    @Override
    public synchronized void forgetAll() {
        tally.drain();
        if (!gone) {
            backing.queries().rewrite(index, QueryCounts.EMPTY);
            publish(QueryCounts.EMPTY);
            markSaved(0);
        }
    }

    /** Runs the renaming of the index, before which and after which the store knows it by one name only. */
    synchronized void renameWith(String newName, Runnable renaming) {
        renaming.run();
        index = newName;
    }

    /** Runs the deletion of the index, after which nothing is written any more. */
    synchronized void dropWith(Runnable deletion) {
        deletion.run();
        gone = true;
        publish(QueryCounts.EMPTY);
    }

    @Override
    public synchronized boolean step(boolean atRest) {
        if (atRest || System.nanoTime() - lastSaved > SAVE_INTERVAL.toNanos()) {
            save();
        }
        return false;
    }

    synchronized void save() {
        saveIsDue = false;
        current();
        if (!gone && (mustRewrite || logEntries > 2L * counts.size() + LOG_SLACK)) {
            backing.queries().rewrite(index, counts);
            markSaved(counts.size());
        } else if (!unsaved.isEmpty()) {
            try {
                commit(counts, List.of());
            } catch (RuntimeException failure) {
                // Updates would pile up for as long as the disk is full.
                mustRewrite = true;
                unsaved.clear();
                throw failure;
            }
        }
    }

    @Override
    public String toString() {
        return "the hot queries of index " + index;
    }

    private QueryCounts recording(Map<String, Long> searches, boolean hasRoom, List<Update> updates) {
        return counts.recording(
                searches,
                hasRoom,
                backing.limits().distinctQueries(),
                backing.limits().missedQueries(),
                updates);
    }

    /** Updates are differences, so they can only be appended to a log that has all the earlier ones. */
    private void commit(QueryCounts next, List<Update> updates) {
        if (gone) {
            return;
        }
        if (mustRewrite) {
            backing.queries().rewrite(index, next);
            markSaved(next.size());
        } else {
            List<Update> all = new ArrayList<>(unsaved);
            all.addAll(updates);
            backing.queries().append(index, all);
            markSaved(logEntries
                    + all.stream()
                            .mapToLong(update -> update.changes().size() + 1L)
                            .sum());
        }
        publish(next);
    }

    /** Has the background save what is new, and shorten the log if it is long. */
    private void scheduleSave() {
        saveIsDue = true;
        backing.housekeeping().saveSoon(this);
    }

    private void markSaved(long entries) {
        logEntries = entries;
        unsaved.clear();
        mustRewrite = false;
        lastSaved = System.nanoTime();
        backing.housekeeping().afterWrite();
    }

    private void publish(QueryCounts next) {
        counts = next;
        memory.set(next.memoryBytes());
    }
}
