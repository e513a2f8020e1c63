package dev.strand.service.local;

import dev.strand.index.Embedding;
import dev.strand.index.LiveSegment;
import dev.strand.index.Optimizer;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Passages;
import dev.strand.index.vector.Vectors;
import dev.strand.model.Model;
import dev.strand.problem.Refusal;
import dev.strand.service.Admission;
import dev.strand.service.Models;
import dev.strand.store.VectorStore;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.locks.LockSupport;

/** Gives one index's pending documents their vectors, a few in each step: stored ones, or else the model's. */
final class EmbeddingTask implements Optimizer.Task {

    private static final int DOCUMENTS_PER_STEP = 64;

    /** While searches come, a local model works on one core, and rests this many times as long as it works. */
    private static final int REST = 3;

    private record Pending(Vectors vectors, int doc, long key, String text) {}

    private final DurableIndex index;
    private final Models models;
    private final VectorStore store;
    private final Admission admission;
    private final Runnable whenDone;

    /** Where the search for pending documents goes on. It spares each step a walk past all that are done. */
    private final Map<Vectors, Integer> cursors = new WeakHashMap<>();

    EmbeddingTask(DurableIndex index, Models models, VectorStore store, Admission admission, Runnable whenDone) {
        this.index = index;
        this.models = models;
        this.store = store;
        this.admission = admission;
        this.whenDone = whenDone;
    }

    /** Only takes what is stored. */
    void restore() {
        Snapshot snapshot = index.snapshot();
        Embedding embedding = Objects.requireNonNull(Embedding.of(snapshot.settings()));
        try {
            for (List<Pending> some = next(snapshot, embedding); !some.isEmpty(); some = next(snapshot, embedding)) {
                some.forEach(pending -> isKnown(pending, embedding.embedder()));
                some.forEach(this::passOver);
            }
        } catch (Refusal unconfigured) {
            // The first step meets it again, and health tells of it.
        } finally {
            cursors.clear();
        }
    }

    @Override
    public boolean step(boolean atRest) {
        Snapshot snapshot = index.snapshot();
        Embedding embedding = Embedding.of(snapshot.settings());
        if (!index.exists() || embedding == null) {
            return false;
        }
        List<Pending> some = next(snapshot, embedding);
        List<Pending> unknown = some.stream()
                .filter(pending -> !isKnown(pending, embedding.embedder()))
                .toList();
        if (!unknown.isEmpty()) {
            embed(unknown, embedding.embedder());
        }
        some.forEach(this::passOver);
        if (some.isEmpty() && atRest) {
            whenDone.run();
        }
        return !some.isEmpty();
    }

    @Override
    public String toString() {
        return "the embeddings of " + index;
    }

    /** The newest segments first, so that a fresh write does not wait for a whole import. */
    private List<Pending> next(Snapshot snapshot, Embedding embedding) {
        List<Pending> some = new ArrayList<>();
        Embedder embedder = embedding.embedder();
        for (int i = snapshot.segments().size() - 1; i >= 0 && some.size() < DOCUMENTS_PER_STEP; i--) {
            LiveSegment segment = snapshot.segments().get(i);
            segment.segment().vectorsToFill(embedder);
            Vectors vectors = Objects.requireNonNull(embedding.vectorsOf(segment.segment()));
            Embedding.pending(segment, vectors, cursors.getOrDefault(vectors, 0))
                    .limit(DOCUMENTS_PER_STEP - some.size())
                    .forEach(doc -> {
                        String text = embedding.textOf(segment.segment().document(doc));
                        some.add(new Pending(vectors, doc, models.keyOf(embedder, text), text));
                    });
        }
        return some;
    }

    private void passOver(Pending pending) {
        cursors.put(pending.vectors, pending.doc + 1);
    }

    private boolean isKnown(Pending pending, Embedder embedder) {
        List<Direction> known = pending.text.isBlank() ? List.of() : store.get(pending.key, embedder.dimensions());
        if (known != null) {
            pending.vectors.add(pending.doc, pending.key, known);
        }
        return known != null;
    }

    private void embed(List<Pending> unknown, Embedder embedder) {
        Map<Long, List<String>> passages = new LinkedHashMap<>();
        unknown.forEach(pending -> passages.computeIfAbsent(pending.key, key -> Passages.of(pending.text)));
        List<String> texts = passages.values().stream().flatMap(List::stream).toList();
        Iterator<float[]> made =
                models.use(embedder, model -> run(model, texts)).iterator();
        Map<Long, List<Direction>> vectors = new HashMap<>();
        passages.forEach((key, own) -> vectors.put(
                key, own.stream().map(passage -> Direction.of(made.next())).toList()));
        store.put(vectors);
        unknown.forEach(pending ->
                pending.vectors.add(pending.doc, pending.key, Objects.requireNonNull(vectors.get(pending.key))));
        index.account();
    }

    private List<float[]> run(Model model, List<String> texts) {
        List<float[]> made = new ArrayList<>();
        while (made.size() < texts.size()) {
            boolean givesWay = model.isLocal() && admission.isSearching();
            int count = !model.isLocal() || givesWay
                    ? model.batchSize()
                    : 4 * Runtime.getRuntime().availableProcessors();
            List<String> some = texts.subList(made.size(), Math.min(texts.size(), made.size() + count));
            long started = System.nanoTime();
            made.addAll(
                    model.isLocal()
                            ? some.parallelStream()
                                    .map(text ->
                                            model.embedPassages(List.of(text)).get(0))
                                    .toList()
                            : model.embedPassages(some));
            LockSupport.parkNanos(givesWay ? REST * (System.nanoTime() - started) : 0);
        }
        return made;
    }
}
