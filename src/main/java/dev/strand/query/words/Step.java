package dev.strand.query.words;

import dev.strand.index.LiveSegment;
import dev.strand.index.segment.DocSet;
import it.unimi.dsi.fastutil.objects.ObjectArrays;
import java.util.List;

/** A part of a query as an operation on a segment's bit sets. Its {@code toString} names it for a {@link Census}. */
interface Step {

    static Step nothing() {
        return new Union(List.of());
    }

    static Step everything() {
        return new Intersection(List.of());
    }

    /** Removes the documents that do not match. */
    void retainIn(DocSet docs, int segment);

    /** Adds at least those of the candidates that match, and nothing that does not. */
    default void addTo(DocSet docs, DocSet candidates, int segment) {
        DocSet own = candidates.copy();
        retainIn(own, segment);
        docs.addAll(own);
    }

    /** About how many documents match, if that is known without a search. */
    default int documents() {
        return Integer.MAX_VALUE;
    }

    /** Whether all its matches are known to have a clause. */
    default boolean requires(Clause sought) {
        return false;
    }

    /** Its live matches, as a new set. */
    default DocSet matchesIn(LiveSegment live, int segment) {
        DocSet docs = live.live().copy();
        retainIn(docs, segment);
        return docs;
    }

    /** The same for a step that can list its matches, which is quicker than taking the others away. */
    default DocSet listedIn(LiveSegment live, int segment) {
        DocSet docs = live.live().emptyCopy();
        addTo(docs, live.live(), segment);
        if (live.size() < live.segment().size()) {
            docs.retainAll(live.live());
        }
        return docs;
    }

    /** The same step with every word read as leniently as this. What is negated stays as it was typed. */
    default Step at(Leniency leniency) {
        return this;
    }

    private static List<Step> at(Leniency leniency, List<Step> parts) {
        return parts.stream().map(part -> part.at(leniency)).toList();
    }

    record Holding(Clause clause) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            clause.in(segment).retainIn(docs);
        }

        @Override
        public void addTo(DocSet docs, DocSet candidates, int segment) {
            clause.in(segment).addTo(docs);
        }

        @Override
        public int documents() {
            return clause.documents();
        }

        @Override
        public boolean requires(Clause sought) {
            return clause == sought;
        }

        @Override
        public DocSet matchesIn(LiveSegment live, int segment) {
            return listedIn(live, segment);
        }
    }

    record Intersection(List<Step> parts) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            for (Step part : parts) {
                part.retainIn(docs, segment);
            }
        }

        @Override
        public boolean requires(Clause sought) {
            for (int i = 0; i < parts.size(); i++) {
                if (parts.get(i).requires(sought)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public DocSet matchesIn(LiveSegment live, int segment) {
            if (parts.isEmpty()) {
                return live.live().copy();
            }
            // The rarest is likeliest to be a list, which costs less to start from than to intersect with.
            Step[] rarestFirst = parts.toArray(new Step[0]);
            ObjectArrays.mergeSort(rarestFirst, (a, b) -> Integer.compare(a.documents(), b.documents()));
            DocSet docs = rarestFirst[0].matchesIn(live, segment);
            for (int i = 1; i < rarestFirst.length; i++) {
                rarestFirst[i].retainIn(docs, segment);
            }
            return docs;
        }

        @Override
        public Step at(Leniency leniency) {
            return new Intersection(Step.at(leniency, parts));
        }
    }

    record Union(List<Step> parts) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            DocSet union = docs.emptyCopy();
            for (Step part : parts) {
                part.addTo(union, docs, segment);
            }
            docs.retainAll(union);
        }

        @Override
        public void addTo(DocSet docs, DocSet candidates, int segment) {
            for (Step part : parts) {
                part.addTo(docs, candidates, segment);
            }
        }

        @Override
        public DocSet matchesIn(LiveSegment live, int segment) {
            return listedIn(live, segment);
        }

        @Override
        public Step at(Leniency leniency) {
            return new Union(Step.at(leniency, parts));
        }
    }

    record AtLeast(int count, List<Step> parts) implements Step {
        @Override
        public void retainIn(DocSet docs, int segment) {
            new Coverage(parts, docs, segment).retainAtLeast(count, docs);
        }

        @Override
        public Step at(Leniency leniency) {
            return new AtLeast(count, Step.at(leniency, parts));
        }
    }

    record Complement(Step negated) implements Step {

        @Override
        public void retainIn(DocSet docs, int segment) {
            DocSet excluded = docs.emptyCopy();
            negated.addTo(excluded, docs, segment);
            docs.removeAll(excluded);
        }
    }
}
