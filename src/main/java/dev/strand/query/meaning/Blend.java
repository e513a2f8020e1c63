package dev.strand.query.meaning;

import dev.strand.Internal;
import dev.strand.index.Embedding;
import dev.strand.index.LiveSegment;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Segment;
import dev.strand.index.vector.Measurement;
import dev.strand.index.vector.Probe;
import dev.strand.index.vector.Vectors;
import dev.strand.problem.Deadline;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A search of one snapshot by meaning, with or without words. */
@Internal
public final class Blend {

    private final Snapshot snapshot;
    private final Meaning meaning;
    private final @Nullable WordQuery words;
    private final Probe probe;
    private final List<@Nullable Vectors> vectors = new ArrayList<>();
    private final List<@Nullable Measurement> measurements = new ArrayList<>();

    /** Before any filter. */
    private final Matches wordMatches;

    public Blend(Snapshot snapshot, Meaning meaning, @Nullable WordQuery words, Deadline deadline) {
        Embedding embedding = Embedding.of(snapshot.settings());
        if (embedding == null
                || embedding.embedder().dimensions() != meaning.direction().bytes().length) {
            throw new Refusal(Reason.UNAVAILABLE, "The index's embedder changed during the search. Try again.");
        }
        this.snapshot = snapshot;
        this.meaning = meaning;
        this.words = words;
        this.probe = new Probe(meaning.direction());
        this.wordMatches = words == null ? Matches.of(snapshot, List.of()) : words.takeMatches();
        for (LiveSegment segment : snapshot.segments()) {
            deadline.check();
            Vectors own = embedding.vectorsOf(segment.segment());
            vectors.add(own);
            // A shard that has been given the verdicts only lists them.
            measurements.add(own == null || !meaning.verdicts().isEmpty() ? null : own.measure(probe, deadline));
        }
    }

    /** Takes the documents that pass the filter, and narrows them further. */
    public Shortlist<SegmentHit> shortlist(Matches passing, int depth) {
        exclude(passing);
        List<Nearest.Near> nearest = Nearest.among(passing, snapshot, measurements, probe, depth);
        if (words == null) {
            return new Shortlist<>(
                    depth,
                    nearest.stream().map(each -> candidate(each, 0, null)).toList(),
                    List.of());
        }
        List<SegmentHit> near = nearest.stream()
                .map(each -> new SegmentHit(segment(each.segment()), each.doc(), 0))
                .toList();
        Matches named = words.named();
        passing.retainAll(wordMatches);
        return new Shortlist<>(
                depth,
                scored(Matches.of(snapshot, near), depth, words, named),
                scored(passing, Shortlist.BY_WORDS + 1, words, named));
    }

    /**
     * The hits among the documents that pass the filter, in their order.
     *
     * @param filter names it among the verdicts
     */
    public Blended decide(Matches passing, String filter, int depth, float leastRelevance) {
        Map<String, Float> given = meaning.verdicts().get(filter);
        Map<SegmentHit, Float> scores =
                given == null ? shortlist(passing.copy(), depth).verdict(meaning) : find(given, passing);
        List<Blended.Scored> leaders = new ArrayList<>(scores.size());
        scores.forEach((hit, score) -> {
            int segment = numberOf(hit.segment());
            if (score >= leastRelevance) {
                leaders.add(new Blended.Scored(
                        segment,
                        new SegmentHit(hit.segment(), hit.doc(), score),
                        Nearest.ageOf(snapshot, segment, hit.doc())));
            }
        });
        passing.retainAll(leastRelevance > 0 ? Matches.of(snapshot, List.of()) : wordMatches);
        leaders.forEach(leader -> passing.in(leader.segment()).add(leader.hit().doc()));
        return new Blended(passing, leaders, words);
    }

    private void exclude(Matches passing) {
        if (words != null) {
            words.removeExcluded(passing);
        }
        String except = meaning.except();
        for (int i = 0; except != null && i < vectors.size(); i++) {
            int doc = segment(i).find(except);
            if (doc != Segment.ABSENT) {
                passing.in(i).remove(doc);
            }
        }
    }

    private Map<SegmentHit, Float> find(Map<String, Float> scores, Matches passing) {
        Map<SegmentHit, Float> found = new HashMap<>();
        for (int i = 0; i < vectors.size(); i++) {
            for (Map.Entry<String, Float> score : scores.entrySet()) {
                int doc = segment(i).find(score.getKey());
                if (doc != Segment.ABSENT && passing.in(i).contains(doc)) {
                    found.put(new SegmentHit(segment(i), doc, 0), score.getValue());
                }
            }
        }
        return found;
    }

    /** So many of some documents, best by words first. They score by the words that they have, even if too few. */
    private List<Shortlist.Candidate<SegmentHit>> scored(Matches docs, int most, WordQuery query, Matches named) {
        int count = Math.min(most, docs.total());
        List<Shortlist.Candidate<SegmentHit>> candidates = new ArrayList<>();
        for (SegmentHit hit : count == 0 ? List.<SegmentHit>of() : query.best(docs, 0, count)) {
            int segment = numberOf(hit.segment());
            Measurement own = measurements.get(segment);
            int distance = own == null ? Measurement.FAR : own.distanceOf(hit.doc());
            candidates.add(candidate(new Nearest.Near(segment, hit.doc(), distance), hit.score(), named));
        }
        return candidates;
    }

    private Shortlist.Candidate<SegmentHit> candidate(Nearest.Near near, float wordScore, @Nullable Matches named) {
        Vectors own = vectors.get(near.segment());
        boolean isMatch = named != null && wordMatches.in(near.segment()).contains(near.doc());
        return new Shortlist.Candidate<>(
                new SegmentHit(segment(near.segment()), near.doc(), 0),
                Nearest.ageOf(snapshot, near.segment(), near.doc()),
                near.distance(),
                own == null ? 0 : own.cosine(near.doc(), probe),
                wordScore,
                isMatch,
                isMatch && named != null && named.in(near.segment()).contains(near.doc()));
    }

    private Segment segment(int number) {
        return snapshot.segments().get(number).segment();
    }

    private int numberOf(Segment segment) {
        int number = 0;
        while (segment(number) != segment) {
            number++;
        }
        return number;
    }
}
