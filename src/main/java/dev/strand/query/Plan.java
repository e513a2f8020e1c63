package dev.strand.query;

import dev.strand.document.FieldNames;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import dev.strand.query.Query.Phrase;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A query bound to a snapshot, with each distinct phrase looked up once. */
final class Plan {

    private final Snapshot snapshot;
    private final @Nullable FieldNames fields;
    private final Map<Phrase, Clause> clauses = new LinkedHashMap<>();
    private final Deadline deadline;
    private final Step root;

    Plan(Query query, Snapshot snapshot, @Nullable FieldNames fields, Deadline deadline) {
        this.deadline = deadline;
        this.snapshot = snapshot;
        this.fields = fields;
        this.root = bind(query);
    }

    /** Narrows the matches to those of the query. */
    void narrow(Matches matches) {
        for (int segment = 0; segment < snapshot.segments().size(); segment++) {
            root.retainIn(matches.in(segment), segment);
        }
    }

    /** What scores, weightiest first. The order rests on live statistics alone, so sums round alike everywhere. */
    List<Clause> scoringClauses() {
        List<Clause> scoring = new ArrayList<>(clauses.values());
        scoring.sort(Comparator.comparingDouble(Clause::weight).reversed());
        return scoring;
    }

    private Step bind(Query query) {
        if (query instanceof Phrase phrase) {
            return new Holding(clause(phrase));
        }
        if (query instanceof Query.All all) {
            return new Intersection(bindAll(all.parts()));
        }
        if (query instanceof Query.Any any) {
            return new Union(bindAll(any.parts()));
        }
        Query.Boosted boosted = (Query.Boosted) query;
        boosted.bonuses().forEach(this::clause);
        return bind(boosted.query());
    }

    private List<Step> bindAll(List<Query> parts) {
        List<Step> steps = new ArrayList<>(parts.size());
        parts.forEach(part -> steps.add(bind(part)));
        return steps;
    }

    private Clause clause(Phrase phrase) {
        Clause clause = clauses.computeIfAbsent(
                phrase,
                unused -> new Clause(snapshot, live -> live.segment().postings(phrase.words(), fields, deadline)));
        deadline.check();
        clause.repeat();
        return clause;
    }

    /** A part of the query as an operation on bit sets. */
    private interface Step {

        /** Removes the documents that do not match. */
        void retainIn(DocSet docs, int segment);

        /** Adds at least those of the candidates that match, and nothing that does not. */
        default void addTo(DocSet docs, DocSet candidates, int segment) {
            DocSet own = candidates.copy();
            retainIn(own, segment);
            docs.addAll(own);
        }
    }

    private record Holding(Clause clause) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            clause.in(segment).retainIn(docs);
        }

        @Override
        public void addTo(DocSet docs, DocSet candidates, int segment) {
            clause.in(segment).addTo(docs);
        }
    }

    private record Intersection(List<Step> parts) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            for (Step part : parts) {
                part.retainIn(docs, segment);
            }
        }
    }

    private record Union(List<Step> parts) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            DocSet union = docs.emptyCopy();
            for (Step part : parts) {
                part.addTo(union, docs, segment);
            }
            docs.retainAll(union);
        }
    }
}
