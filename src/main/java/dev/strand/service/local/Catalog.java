package dev.strand.service.local;

import dev.strand.index.Index;
import dev.strand.index.IndexLoader;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Names;
import dev.strand.service.Loadable;
import dev.strand.service.local.DurableIndex.State;
import dev.strand.store.SegmentCache;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The indexes in this process, by name. On a node of a cluster, each is one shard's part of an index. */
@Component
@Order(0)
final class Catalog implements Loadable, AutoCloseable {

    private final Backing backing;
    private final Object renaming = new Object();

    /** Replaced whole by a renaming, so that no reader sees half of one. */
    private volatile Map<String, DurableIndex> indexes = new ConcurrentHashMap<>();

    Catalog(Backing backing) {
        this.backing = backing;
    }

    /** By name. */
    List<DurableIndex> all() {
        return indexes.values().stream()
                .filter(DurableIndex::exists)
                .sorted(Comparator.comparing(DurableIndex::name))
                .toList();
    }

    @Nullable
    DurableIndex find(String name) {
        DurableIndex index = indexes.get(name);

        return index != null && index.exists() ? index : null;
    }

    DurableIndex get(String name) {
        DurableIndex index = find(name);
        if (index == null) {
            throw Names.noIndex(name);
        }
        return index;
    }

    /** Changes an index that must exist. */
    Write.Outcome update(String name, Write write) {
        while (!write.isSettled()) {
            get(name).submit(name, write);
        }
        return write.outcome();
    }

    /** Changes an index, which comes into being with its first change that succeeds, if the new count passes. */
    Write.Outcome createOrUpdate(String name, Write write, LongConsumer checkCount) {
        while (!write.isSettled()) {
            DurableIndex known = indexes.get(name);
            (known != null ? known : reserveName(name, checkCount)).submit(name, write);
        }
        return write.outcome();
    }

    void delete(String name) {
        boolean isDropped;
        do {
            isDropped = get(name).drop(name);
        } while (!isDropped);
    }

    /** Takes the new name for each old one. */
    void rename(Map<String, String> names) {
        synchronized (renaming) {
            Map<String, DurableIndex> moved = new HashMap<>();
            names.forEach((from, to) -> moved.put(to, get(from)));
            // Each index wraps the rest, so that all of them are held still around the commit.
            Runnable change = () -> commitNames(names, moved);
            for (Map.Entry<String, DurableIndex> move : moved.entrySet()) {
                Runnable rest = change;
                change = () -> move.getValue().renameWith(move.getKey(), rest);
            }
            change.run();
        }
    }

    @Override
    public void load(Progress progress) {
        Map<String, IndexSettings> stored = backing.store().indexes();
        Map<String, String> folders = backing.store().folders();
        SegmentCache.retainOnly(backing.directory(), Set.copyOf(folders.values()));
        stored.forEach((name, settings) -> {
            SegmentCache cache = new SegmentCache(backing.directory(), folders.getOrDefault(name, name));
            IndexLoader loader = new IndexLoader(settings, cache.load(settings));
            Runnable counter = progress.counting("documents of index " + name);
            backing.store().forEachDocument(name, document -> {
                loader.add(document);
                counter.run();
            });
            Index index = loader.finish();
            cache.dropStale(index.snapshot());
            register(name, index, cache, State.STORED)
                    .queries()
                    .load(progress.counting("query counts of index " + name));
        });
        indexes.values().forEach(backing.embeddings()::restore);
        // Only now, so that no chore competes with the load for memory.
        indexes.values().forEach(DurableIndex::changed);
    }

    @Override
    public void close() {
        indexes.values().forEach(DurableIndex::save);
    }

    private synchronized DurableIndex reserveName(String name, LongConsumer checkCount) {
        DurableIndex known = indexes.get(name);
        if (known != null) {
            return known;
        }
        checkCount.accept(indexes.size() + 1L);
        String usual = SegmentCache.folderFor(name);
        // An index that once had this name has kept its folder.
        boolean isTaken =
                indexes.values().stream().anyMatch(index -> index.cacheFolder().equals(usual));
        SegmentCache cache = new SegmentCache(backing.directory(), isTaken ? "~" + UUID.randomUUID() : usual);
        return register(name, new Index(IndexSettings.DEFAULT), cache, State.UNBORN);
    }

    private synchronized void commitNames(Map<String, String> names, Map<String, DurableIndex> moved) {
        Names.checkRenaming(names, indexes::containsKey);
        backing.store().rename(names);
        Map<String, DurableIndex> renamed = new ConcurrentHashMap<>(indexes);
        renamed.keySet().removeAll(names.keySet());
        renamed.putAll(moved);
        indexes = renamed;
        names.keySet().forEach(backing.metrics()::forget);
        moved.forEach((name, index) -> backing.metrics().watch(name, index::snapshot));
    }

    private DurableIndex register(String name, Index index, SegmentCache cache, State state) {
        DurableIndex durable = new DurableIndex(name, index, cache, state, backing, this::unregister);
        backing.metrics().watch(name, durable::snapshot);
        indexes.put(name, durable);
        return durable;
    }

    private synchronized void unregister(DurableIndex gone) {
        backing.metrics().forget(gone.name());
        indexes.remove(gone.name(), gone);
    }
}
