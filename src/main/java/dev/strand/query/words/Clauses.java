package dev.strand.query.words;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a query looks up in a snapshot, each distinct thing once. */
final class Clauses {

    private record Uncounted(TermGroup group, Clause clause, int likely) {}

    private final Survey survey;
    private final Map<TermGroup, Clause> clauses = new LinkedHashMap<>();
    private final List<Uncounted> uncounted = new ArrayList<>();
    private boolean isGathering;

    Clauses(Survey survey) {
        this.survey = survey;
    }

    /** Takes how many documents are likely to have it, for a {@link Census}. */
    Clause lookUp(TermGroup group, int likely) {
        Clause clause = new Clause(group::name, survey.segments(), segment -> group.lookUp(survey, segment));
        Clause known = clauses.putIfAbsent(group, clause);
        if (known != null) {
            return known;
        }
        uncounted.add(new Uncounted(group, clause, likely));
        if (!isGathering) {
            count();
        }
        return clause;
    }

    /**
     * Runs a step that names clauses but asks nothing of them. They are looked up together afterwards, which waits for
     * memory little longer than one of them would.
     */
    <T extends @Nullable Object> T together(Supplier<T> step) {
        isGathering = true;
        T result = step.get();
        isGathering = false;
        count();
        return result;
    }

    /** What scores, in the order in which it was looked up. */
    List<Clause> scoring() {
        List<Clause> scoring = new ArrayList<>(clauses.size() + 2);
        for (Clause clause : clauses.values()) {
            if (clause.weight() > 0 && clause.documents() > 0) {
                scoring.add(clause);
            }
        }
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

    private void count() {
        if (survey.isWorthPrefetching(uncounted.size())) {
            prefetch();
        }
        for (Uncounted next : uncounted) {
            if (!next.group.isOneTerm()) {
                survey.deadline().check();
            }
            long documents =
                    survey.census().count(next.group::name, next.likely, () -> survey.ownHoldersOf(next.clause));
            next.clause.heldBy((int) documents, survey.documents());
        }
        uncounted.clear();
    }

    private void prefetch() {
        List<byte[]> keys = new ArrayList<>();
        for (Uncounted next : uncounted) {
            next.group.addKeysTo(keys);
        }
        survey.prefetch(keys);
    }
}
