package dev.strand.query.words;

import dev.strand.index.Snapshot;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What a query looks up in a snapshot, each distinct thing once. */
final class Clauses {

    private final Survey survey;
    private final Snapshot snapshot;
    private final Map<TermGroup, Clause> clauses = new LinkedHashMap<>();

    Clauses(Survey survey) {
        this.survey = survey;
        this.snapshot = survey.snapshot();
    }

    /** Takes how many documents are likely to have it, for a {@link Census}. */
    Clause lookUp(TermGroup group, int likely) {
        return clauses.computeIfAbsent(group, unused -> {
            survey.deadline().check();
            Clause found =
                    new Clause(group::name, snapshot.segments().size(), segment -> group.lookUp(survey, segment));
            int documents = (int) survey.census().count(group::name, likely, () -> countLive(group, found));
            return found.heldBy(documents, survey.documents());
        });
    }

    /** What scores, weightiest first. The order rests on live statistics alone, so sums round alike everywhere. */
    List<Clause> scoring() {
        List<Clause> scoring = new ArrayList<>(clauses.size() + 2);
        for (Clause clause : clauses.values()) {
            if (clause.weight() > 0 && clause.documents() > 0) {
                scoring.add(clause);
            }
        }
        scoring.sort((a, b) -> Float.compare(b.weight(), a.weight()));
        return scoring;
    }

    /** What was looked up for these clauses. */
    List<TermGroup> soughtBy(Collection<Clause> some) {
        List<TermGroup> sought = new ArrayList<>();
        clauses.forEach((group, clause) -> {
            if (some.contains(clause)) {
                sought.add(group);
            }
        });
        return sought;
    }

    private int countLive(TermGroup group, Clause clause) {
        group.prefetchIn(snapshot);
        int live = 0;
        for (int segment = 0; segment < snapshot.segments().size(); segment++) {
            live += snapshot.segments().get(segment).count(clause.in(segment));
        }
        return live;
    }
}
