package dev.strand.service;

import dev.strand.query.Autocomplete;
import dev.strand.query.Search;
import dev.strand.query.Suggestion;
import java.util.List;
import org.springframework.stereotype.Service;

/** Holds searches to the limits, and gives each the latest snapshot of its index. */
@Service
public final class SearchService {

    private final Catalog catalog;
    private final Limits limits;

    SearchService(Catalog catalog, Limits limits) {
        this.catalog = catalog;
        this.limits = limits;
    }

    /** A search that may be run for this text. */
    public Search prepare(String index, String text, Page page) {
        limits.checkQuery(text, "q");
        page.check(limits);
        return new Search(catalog.get(index).snapshot())
                .until(limits.deadline())
                .page(page.offset(), page.limit());
    }

    public List<Suggestion> suggest(String index, String prefix, Page page) {
        limits.checkQuery(prefix, "prefix");
        page.check(limits);
        return Autocomplete.suggest(catalog.get(index).snapshot(), prefix, page.limit(), limits.deadline());
    }
}
