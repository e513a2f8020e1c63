package dev.strand.service.local;

import dev.strand.index.Embedding;
import dev.strand.index.Optimizer;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Vectors;
import dev.strand.service.Admission;
import dev.strand.service.Models;
import dev.strand.store.VectorStore;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Has documents embedded in the background, on a thread that starts with the first index that needs it. */
@Component
final class Embeddings implements AutoCloseable {

    private final Models models;
    private final VectorStore store;
    private final Admission admission;
    private final Map<DurableIndex, EmbeddingTask> tasks = new ConcurrentHashMap<>();
    private final Optimizer.Task sweep = atRest -> {
        if (atRest) {
            sweep();
        }
        return false;
    };

    private @Nullable Optimizer thread;

    Embeddings(Models models, VectorStore store, Admission admission) {
        this.models = models;
        this.store = store;
        this.admission = admission;
    }

    /** Gives a loaded index the vectors that are stored, before any search could miss them. */
    void restore(DurableIndex index) {
        if (index.snapshot().settings().embedder() != null) {
            taskOf(index).restore();
        }
    }

    /** After any change to an index, and after its end. */
    void follow(DurableIndex index) {
        if (index.exists() && index.snapshot().settings().embedder() != null) {
            wake(taskOf(index));
        } else if (tasks.remove(index) != null) {
            index.snapshot().segments().forEach(segment -> segment.segment().dropVectors());
            wake(sweep);
        }
    }

    @Override
    public synchronized void close() {
        if (thread != null) {
            thread.close();
        }
    }

    private EmbeddingTask taskOf(DurableIndex index) {
        return tasks.computeIfAbsent(
                index, unused -> new EmbeddingTask(index, models, store, admission, () -> wake(sweep)));
    }

    private synchronized void wake(Optimizer.Task task) {
        thread = thread != null ? thread : Optimizer.start();
        thread.wake(task);
    }

    /** Only while nothing is pending, since a pending document may yet find its text there. */
    private void sweep() {
        List<Snapshot> all = tasks.keySet().stream().map(DurableIndex::snapshot).toList();
        if (store.hasMuchUnused(all.stream().mapToLong(Snapshot::documentCount).sum())
                && all.stream().allMatch(snapshot -> Embedding.pendingIn(snapshot) == 0)) {
            LongSet used = new LongOpenHashSet();
            all.forEach(snapshot -> snapshot.segments().forEach(segment -> {
                Vectors vectors =
                        segment.segment().vectorsFrom(snapshot.settings().embedder());
                if (vectors != null) {
                    Arrays.stream(segment.live().first(Integer.MAX_VALUE)).forEach(doc -> used.add(vectors.keyOf(doc)));
                }
            }));
            store.retainOnly(used);
        }
    }
}
