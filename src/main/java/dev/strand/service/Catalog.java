package dev.strand.service;

import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Optimizer;
import dev.strand.index.Snapshot;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** The indexes by name. Every write goes through here. */
@Component
final class Catalog implements AutoCloseable {

    private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9_-]{0,63}");

    private final Map<String, Index> indexes = new ConcurrentHashMap<>();
    private final Optimizer optimizer = Optimizer.start();
    private final Limits limits;

    Catalog(Limits limits) {
        this.limits = limits;
    }

    SortedMap<String, Index> all() {
        return new TreeMap<>(indexes);
    }

    @Nullable
    Index find(String name) {
        Index index = indexes.get(name);
        if (index == null && !NAME.matcher(name).matches()) {
            throw Refusal.invalid(
                    "index",
                    "must be 1 to 64 of a-z, 0-9, '_' and '-', starting with a letter or digit, not "
                            + Refusal.quote(name));
        }
        return index;
    }

    Index get(String name) {
        Index index = find(name);
        if (index == null) {
            throw new Refusal(Reason.INDEX_NOT_FOUND, "There is no index " + Refusal.quote(name) + ".");
        }
        return index;
    }

    /** Changes an index that must exist. */
    Snapshot update(String name, UnaryOperator<Snapshot> change) {
        return apply(get(name), change);
    }

    /**
     * Changes an index, which comes into being with its first change that succeeds. The change may be run twice.
     *
     * @return whether the index is new
     */
    boolean createOrUpdate(String name, UnaryOperator<Snapshot> change) {
        Index existing = find(name);
        if (existing == null) {
            Index created = new Index(IndexSettings.DEFAULT);
            created.update(checked(change));
            existing = register(name, created);
            if (existing == null) {
                optimizer.written(created);
                return true;
            }
        }
        apply(existing, change);
        return false;
    }

    synchronized void delete(String name) {
        optimizer.forget(get(name));
        indexes.remove(name);
    }

    @Override
    public void close() {
        optimizer.close();
    }

    private Snapshot apply(Index index, UnaryOperator<Snapshot> change) {
        Snapshot changed = index.update(checked(change));
        optimizer.written(index);
        return changed;
    }

    private UnaryOperator<Snapshot> checked(UnaryOperator<Snapshot> change) {
        return before -> {
            Snapshot after = change.apply(before);
            if (after.fieldCount() > before.fieldCount()) {
                limits.fields().check(after.fieldCount(), "The number of fields in the index");
            }
            return after;
        };
    }

    /** Returns the index that took the name first, if one did. */
    private synchronized @Nullable Index register(String name, Index created) {
        if (!indexes.containsKey(name)) {
            limits.indexes().check(indexes.size() + 1L, "The number of indexes");
        }
        return indexes.putIfAbsent(name, created);
    }
}
