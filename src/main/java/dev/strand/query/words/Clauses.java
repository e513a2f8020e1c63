package dev.strand.query.words;

import dev.strand.index.Snapshot;
import dev.strand.index.segment.Postings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a query looks up in a snapshot, each distinct thing once. */
final class Clauses {

    private final Snapshot snapshot;
    private final Census census;
    private final Deadline deadline;
    private final Allowance allowance;
    private final Map<Sought, Clause> clauses = new LinkedHashMap<>();

    Clauses(Snapshot snapshot, Census census, Deadline deadline, Allowance allowance) {
        this.snapshot = snapshot;
        this.census = census;
        this.deadline = deadline;
        this.allowance = allowance;
    }

    Clause lookUp(Sought sought) {
        return clauses.computeIfAbsent(sought, unused -> {
            deadline.check();
            if (sought.isMerged()) {
                allowance.take((long) (Float.BYTES + Integer.BYTES) * snapshot.documentCount());
            }
            Postings[] postings = new Postings[snapshot.segments().size()];
            Arrays.setAll(postings, segment -> sought.lookUp(snapshot, segment, deadline));
            int documents = (int) census.count(sought::name, 1, () -> countLive(postings));
            return new Clause(postings, documents, census.documents(snapshot));
        });
    }

    /** What scores, weightiest first. The order rests on live statistics alone, so sums round alike everywhere. */
    List<Clause> scoring() {
        List<Clause> scoring = new ArrayList<>(clauses.values());
        scoring.removeIf(clause -> clause.weight() == 0 || clause.documents() == 0);
        scoring.sort(Comparator.comparingDouble(Clause::weight).reversed());
        return scoring;
    }

    /** What is to be marked in a hit. */
    List<Sought> wanted() {
        return clauses.entrySet().stream()
                .filter(entry -> entry.getValue().weight() > 0)
                .map(Map.Entry::getKey)
                .toList();
    }

    private int countLive(Postings[] postings) {
        int live = 0;
        for (int segment = 0; segment < postings.length; segment++) {
            live += snapshot.segments().get(segment).count(postings[segment]);
        }
        return live;
    }
}
