package dev.strand.service;

import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.Search;
import dev.strand.query.suggest.Autocomplete;
import dev.strand.query.suggest.Suggestion;
import dev.strand.query.words.WordQuery;
import java.util.List;
import java.util.function.Function;
import org.springframework.stereotype.Service;

/** Holds searches to the limits, and gives each the latest snapshot of its index. */
@Service
public final class SearchService {

    private final Catalog catalog;
    private final Admission admission;
    private final Limits limits;

    SearchService(Catalog catalog, Admission admission, Limits limits) {
        this.catalog = catalog;
        this.admission = admission;
        this.limits = limits;
    }

    /** Hands over a search that may be run for this text, and returns what is made of it. */
    public <T> T search(String index, String text, String filter, Page page, Function<Search, T> run) {
        limits.checkQuery(text, "q");
        limits.checkQuery(filter, "filter");
        page.check(limits);
        Snapshot snapshot = catalog.get(index).snapshot();
        try (Admission.Ticket ticket = admission.forRead()) {
            return run.apply(
                    new Search(snapshot).bounded(bounds(ticket)).filter(filter).page(page.offset(), page.limit()));
        }
    }

    /** Refuses more values for each facet than a page may have. */
    public int checkFacetLimit(int values) {
        if (values < 0) {
            throw Refusal.invalid("facetLimit", "cannot be negative");
        }
        limits.page().checkParameter(values, "facetLimit");
        return values;
    }

    /** The same for suggestions. */
    public List<Suggestion> suggest(
            String index, String prefix, Page page, Function<Autocomplete, List<Suggestion>> run) {
        limits.checkQuery(prefix, "prefix");
        page.check(limits);
        Snapshot snapshot = catalog.get(index).snapshot();
        try (Admission.Ticket ticket = admission.forRead()) {
            return run.apply(new Autocomplete(snapshot, page.limit()).bounded(bounds(ticket)));
        }
    }

    /** Completes from what has been searched. Other people's queries are the admin's to share. */
    public List<Suggestion> suggestQueries(String index, String prefix, Page page, boolean typos, boolean isAdmin) {
        DurableIndex found = catalog.get(index);
        if (!isAdmin && !found.snapshot().settings().suggestQueries()) {
            throw new Refusal(
                    Reason.FORBIDDEN, "'source=queries' needs the admin key, or the index setting 'suggestQueries'.");
        }
        return suggest(
                index,
                prefix,
                page,
                complete ->
                        complete.typos(typos).queries(found.queries().current().trie(), prefix));
    }

    private WordQuery.Bounds bounds(Allowance allowance) {
        return new WordQuery.Bounds(limits.nesting(), limits.deadline(), allowance);
    }
}
