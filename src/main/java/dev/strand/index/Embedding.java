package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.OwnVectors;
import dev.strand.index.vector.Vectors;
import dev.strand.problem.Refusal;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How an index's documents come to have vectors, and how far they have come. */
@Internal
public record Embedding(IndexSettings settings, Embedder embedder) {

    /** Null for an index without an embedder. */
    public static @Nullable Embedding of(IndexSettings settings) {
        Embedder embedder = settings.embedder();
        return embedder == null ? null : new Embedding(settings, embedder);
    }

    /** Refuses a document that brings a vector of another shape. */
    public static void check(List<Document> documents, IndexSettings settings) {
        Embedding embedding = of(settings);
        if (embedding != null && embedding.embedder.model() == null) {
            documents.forEach(embedding::ownVectorsOf);
        }
    }

    /** The live documents that a model has yet to read. */
    public static int pendingIn(Snapshot snapshot) {
        Embedder embedder = snapshot.settings().embedder();
        int pending = 0;
        for (LiveSegment segment :
                embedder == null || embedder.model() == null ? List.<LiveSegment>of() : snapshot.segments()) {
            Vectors vectors = segment.segment().vectorsFrom(embedder);
            pending += vectors == null
                    ? segment.size()
                    : (int) pending(segment, vectors, 0).count();
        }
        return pending;
    }

    public static IntStream pending(LiveSegment segment, Vectors vectors, int from) {
        DocSet live = segment.live();
        return vectors.isComplete()
                ? IntStream.empty()
                : IntStream.iterate(live.next(from), doc -> doc != DocSet.END, doc -> live.next(doc + 1))
                        .filter(vectors::isPending);
    }

    /** What a model reads: the named fields, or else all strings that are searched but links. Never a hidden one. */
    public String textOf(Document document) {
        FieldNames named = embedder.fields() == null ? null : FieldNames.of(embedder.fields());
        StringJoiner text = new StringJoiner("\n");
        FieldValue.forEach(document.json(), value -> {
            String field = value.field();
            boolean isRead = named == null
                    ? value.type() == FieldValue.Type.STRING
                            && settings.weight(field) > 0
                            && !field.equals(settings.idField())
                            && FieldRoles.usualWeight(field) >= 1
                    : named.covers(field) && settings.displays(field);
            if (isRead) {
                text.add((settings.isHtml(field) ? value.withoutMarkup() : value).text());
            }
        });
        return text.toString();
    }

    public List<Direction> ownVectorsOf(Document document) {
        return OwnVectors.of(document, Objects.requireNonNull(embedder.vectorField()), embedder.dimensions());
    }

    /** Null if a model has not begun on it. Those that the documents bring are read now, if they have not been. */
    public @Nullable Vectors vectorsOf(Segment segment) {
        if (embedder.model() != null) {
            return segment.vectorsFrom(embedder);
        }
        Vectors vectors = segment.vectorsToFill(embedder);
        for (int doc = 0; !vectors.isComplete() && doc < segment.size(); doc++) {
            if (vectors.isPending(doc)) {
                vectors.add(doc, 0, ownOrNone(segment.document(doc)));
            }
        }
        return vectors;
    }

    /** Hands on what the sources of a merge have, so that no search misses it meanwhile. */
    void carryOver(List<LiveSegment> sources, Segment merged, int first) {
        Vectors target = merged.vectorsToFill(embedder);
        int mergedDoc = -first;
        for (LiveSegment source : sources) {
            Vectors vectors = source.segment().vectorsFrom(embedder);
            for (int doc = source.live().next(0);
                    doc != DocSet.END;
                    doc = source.live().next(doc + 1), mergedDoc++) {
                if (vectors != null && mergedDoc >= 0 && mergedDoc < merged.size()) {
                    vectors.copy(doc, target, mergedDoc);
                }
            }
        }
    }

    /** A document from before the setting may hold anything. */
    private List<Direction> ownOrNone(Document document) {
        try {
            return ownVectorsOf(document);
        } catch (Refusal unfit) {
            return List.of();
        }
    }
}
