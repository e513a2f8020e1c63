package dev.strand.query;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.FieldNames;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Occurrences;
import dev.strand.problem.Deadline;
import dev.strand.problem.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A search of one snapshot: {@code new Search(snapshot).page(20, 10).words("red fox", WordOptions.DEFAULT)}. */
public final class Search {

    private final Snapshot snapshot;
    private @Nullable FieldNames fields;
    private Deadline deadline = Deadline.NEVER;
    private int offset;
    private int limit = 10;

    public Search(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /** Searches only these fields. One that the settings rule out is refused; one that no document has is not. */
    public Search within(List<String> names) {
        for (String name : names) {
            if (!snapshot.settings().maySearch(name)) {
                throw Refusal.invalid("fields", "names " + Refusal.quote(name) + ", which this index does not search");
            }
        }
        this.fields = names.isEmpty() ? null : FieldNames.of(names);
        return this;
    }

    public Search until(Deadline deadline) {
        this.deadline = deadline;
        return this;
    }

    public Search page(int offset, int limit) {
        this.offset = offset;
        this.limit = limit;
        return this;
    }

    /** Every document, oldest write first. */
    public Results everything() {
        return oldestFirst(new Matches(snapshot));
    }

    /** Ranked by BM25F. */
    public Results words(String text, WordOptions options) {
        Plan plan = new Plan(QueryParser.parse(text, options), snapshot, fields, deadline);
        Matches matches = new Matches(snapshot);
        plan.narrow(matches);
        List<Clause> clauses = plan.scoringClauses();
        if (clauses.isEmpty()) {
            return oldestFirst(matches);
        }
        int total = matches.total();
        int onPage = Math.min(limit, total - offset);
        return new Results(
                total, 0, onPage <= 0 ? List.of() : Ranker.best(snapshot, clauses, matches, offset, onPage, deadline));
    }

    /** The documents that hold the needle, oldest write first. */
    public Results substring(Needle needle) {
        SubstringSearch search = new SubstringSearch(needle, snapshot.settings(), fields, deadline);
        Matches matches = new Matches(snapshot);
        int total = 0;
        long occurrences = 0;
        for (int i = 0; i < snapshot.segments().size(); i++) {
            Occurrences found =
                    search.find(snapshot.segments().get(i), matches.in(i), Math.max(0, offset + limit - total));
            matches.in(i).retainAll(found.first());
            total += found.documents();
            occurrences += found.count();
        }
        return new Results(total, occurrences, matches.oldest(offset, limit));
    }

    /** Where a hit holds the needle, in the order of the document. */
    public Located<FieldSpan> locate(Needle needle, Hit hit, OffsetUnit unit, int maxListed) {
        return new SubstringSearch(needle, snapshot.settings(), fields, deadline)
                .locate(hit.document(), unit, maxListed);
    }

    private Results oldestFirst(Matches matches) {
        return new Results(matches.total(), 0, matches.oldest(offset, limit));
    }
}
