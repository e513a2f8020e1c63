package dev.strand.service;

import dev.strand.Internal;
import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.FilterText;
import dev.strand.query.suggest.Autocomplete;
import dev.strand.query.suggest.Suggestion;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.Showcase;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.stereotype.Service;

/** Holds searches to the limits, and gives each the latest state of its index. */
@Service
public final class SearchService {
    private final Indexes indexes;
    private final Admission admission;
    private final Limits limits;

    SearchService(Indexes indexes, Admission admission, Limits limits) {
        this.indexes = indexes;
        this.admission = admission;
        this.limits = limits;
    }

    /** Returns what is made of the results, within the search's time and memory. */
    public <T> T search(String index, SearchSpec spec, Function<Results, T> reader) {
        limits.checkQuery(spec.text(), "q");
        limits.checkQuery(spec.scope().filter(), "filter");
        limits.checkQuery(spec.listing().aggregates().facetQuery(), "facetQuery");
        new Page(spec.listing().offset(), spec.listing().limit()).check(limits);
        if (spec.listing().facetLimit() < 0) {
            throw Refusal.invalid("facetLimit", "cannot be negative");
        }
        limits.page().checkParameter(spec.listing().facetLimit(), "facetLimit");
        try (Admission.Ticket ticket = admission.forRead()) {
            return indexes.read(index, ticket, view -> reader.apply(new Showcase(view, limits.nesting()).search(spec)));
        }
    }

    /** The same, as far as a key or a token allows. */
    @Internal
    public <T> T search(String index, Grant grant, SearchSpec spec, Function<Results, T> reader) {
        grant.require(Action.SEARCH, index);
        FilterText visible = grant.filterOn(index);
        return search(index, visible.isEmpty() ? spec : spec.with(spec.scope().seeing(visible)), reader);
    }

    /** Whole values of a field, unless it is hidden. */
    @Internal
    public List<Suggestion> suggestValues(String index, String field, String prefix, Page page, boolean typos) {
        return read(index, prefix, page, view -> {
            new Showcase(view, limits.nesting()).requireDisplayed(field, "field");
            return new Autocomplete(view.vocabulary(), page.limit())
                    .typos(typos)
                    .values(field, prefix);
        });
    }

    public List<Suggestion> suggest(
            String index, String prefix, Page page, Function<Autocomplete, List<Suggestion>> run) {
        return read(index, prefix, page, view -> run.apply(new Autocomplete(view.vocabulary(), page.limit())));
    }

    /** Completes from what has been searched. Other people's queries are the admin's to share. */
    public List<Suggestion> suggestQueries(String index, String prefix, Page page, boolean typos, boolean isAdmin) {
        QueryCounter queries = indexes.queries(index);
        if (!isAdmin
                && !Objects.requireNonNullElse(indexes.settings(index), IndexSettings.DEFAULT)
                        .suggestQueries()) {
            throw new Refusal(
                    Reason.FORBIDDEN, "'source=queries' needs the admin key, or the index setting 'suggestQueries'.");
        }
        return suggest(
                index,
                prefix,
                page,
                complete -> complete.typos(typos).queries(queries.current().trie(), prefix));
    }

    private List<Suggestion> read(String index, String prefix, Page page, Function<IndexView, List<Suggestion>> run) {
        limits.checkQuery(prefix, "prefix");
        page.check(limits);
        try (Admission.Ticket ticket = admission.forRead()) {
            return indexes.read(index, ticket, run);
        }
    }
}
