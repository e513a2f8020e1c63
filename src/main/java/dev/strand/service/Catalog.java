package dev.strand.service;

import dev.strand.index.Index;
import dev.strand.index.IndexLoader;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Names;
import dev.strand.service.DurableIndex.State;
import dev.strand.store.SegmentCache;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** The indexes in this process, by name. On a node of a cluster, each is one shard's part of an index. */
@Component
@Order(0)
final class Catalog implements Loadable, AutoCloseable {

    private final Map<String, DurableIndex> indexes = new ConcurrentHashMap<>();
    private final Backing backing;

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
            get(name).submit(write);
        }
        return write.outcome();
    }

    /** Changes an index, which comes into being with its first change that succeeds, if the new count passes. */
    Write.Outcome createOrUpdate(String name, Write write, LongConsumer checkCount) {
        while (!write.isSettled()) {
            DurableIndex known = indexes.get(name);
            (known != null ? known : reserveName(name, checkCount)).submit(write);
        }
        return write.outcome();
    }

    void delete(String name) {
        if (!get(name).drop()) {
            throw Names.noIndex(name);
        }
    }

    @Override
    public void load(Progress progress) {
        Map<String, IndexSettings> stored = backing.store().indexes();
        SegmentCache.retainOnly(backing.directory(), stored.keySet());
        stored.forEach((name, settings) -> {
            SegmentCache cache = new SegmentCache(backing.directory(), name);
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
        return register(
                name, new Index(IndexSettings.DEFAULT), new SegmentCache(backing.directory(), name), State.UNBORN);
    }

    private DurableIndex register(String name, Index index, SegmentCache cache, State state) {
        DurableIndex durable = new DurableIndex(name, index, cache, state, backing, this::unregister);
        backing.metrics().watch(durable);
        indexes.put(name, durable);
        return durable;
    }

    private synchronized void unregister(DurableIndex gone) {
        backing.metrics().forget(gone);
        indexes.remove(gone.name(), gone);
    }
}
