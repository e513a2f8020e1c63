package dev.strand.query.words;

import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a query looks up in a snapshot, each distinct thing once. */
final class Clauses {

    private final Snapshot snapshot;
    private final Deadline deadline;
    private final Allowance allowance;
    private final Map<Sought, Clause> clauses = new LinkedHashMap<>();

    Clauses(Snapshot snapshot, Deadline deadline, Allowance allowance) {
        this.snapshot = snapshot;
        this.deadline = deadline;
        this.allowance = allowance;
    }

    Clause lookUp(Sought sought) {
        return clauses.computeIfAbsent(sought, unused -> {
            deadline.check();
            if (sought.isMerged()) {
                allowance.take((long) (Float.BYTES + Integer.BYTES) * snapshot.documentCount());
            }
            return new Clause(snapshot, segment -> sought.lookUp(snapshot, segment, deadline));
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
}
