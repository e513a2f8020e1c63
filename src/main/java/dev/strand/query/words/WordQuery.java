package dev.strand.query.words;

import dev.strand.document.FieldNames;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A words query, read and looked up in one snapshot. */
public final class WordQuery {

    /** What a query is held to. */
    public record Bounds(Limit nesting, Deadline deadline, Allowance allowance) {

        /** For use outside a server. The nesting only protects the stack. */
        public static final Bounds NONE = new Bounds(
                new Limit("nesting", 256, "levels", Reason.LIMIT_EXCEEDED), Deadline.NEVER, Allowance.UNLIMITED);
    }

    private final Snapshot snapshot;
    private final Deadline deadline;
    private final Clauses clauses;
    private final Expander expander;
    private final Step root;

    /** No text is a syntax error. Takes null to search all fields. */
    public WordQuery(
            String text,
            WordOptions options,
            @Nullable FieldNames fields,
            Snapshot snapshot,
            Census census,
            Bounds bounds) {
        this.snapshot = snapshot;
        this.deadline = bounds.deadline;
        this.clauses = new Clauses(snapshot, census, deadline, bounds.allowance);
        this.expander = new Expander(snapshot, census, clauses);
        Query query = QueryParser.parse(
                text,
                options,
                fields,
                name -> snapshot.hasSearchedField(name) && (fields == null || fields.covers(name)),
                bounds.nesting);
        this.root = isBlank(text) ? Step.everything() : new Planner(expander, options).plan(query);
    }

    /** Narrows the matches to those of the query. */
    public void narrow(Matches matches) {
        for (int segment = 0; segment < snapshot.segments().size(); segment++) {
            root.retainIn(matches.in(segment), segment);
        }
    }

    /** A page, of at least one, of the best matches. Takes the matches apart as it goes. */
    public List<SegmentHit> best(Matches matches, int offset, int limit) {
        List<Clause> scoring = clauses.scoring();
        return scoring.isEmpty()
                ? matches.oldest(offset, limit)
                : Ranker.best(snapshot, scoring, matches, offset, limit, deadline);
    }

    /** Each replaced word's, best first. */
    public List<Correction> corrections() {
        return expander.corrections();
    }

    public WordFinder finder() {
        return new WordFinder(clauses.wanted(), snapshot.settings().language());
    }

    private static boolean isBlank(String text) {
        int at = 0;
        while (at < text.length() && QueryLexer.isSpace(text.charAt(at))) {
            at++;
        }
        return at == text.length();
    }
}
