package dev.strand.web.meilisearch;

import dev.strand.problem.Refusal;
import dev.strand.query.Aggregates;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.FilterText;
import dev.strand.query.filter.SortKey;
import dev.strand.query.words.WordOptions;
import dev.strand.service.MeaningService;
import dev.strand.service.Page;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameters of one search, for an index with these settings. */
record SearchQuery(Parameters given, SearchSettings settings) {

    private static final float USUAL_RATIO = 0.5f;

    /** Known, so that they are refused by name. */
    private static final List<String> LACKING = List.of("media", "personalize", "useNetwork");

    static final Set<String> PARAMETERS = Stream.of(
                    List.of(
                            "q",
                            "filter",
                            "sort",
                            "facets",
                            "distinct",
                            "attributesToSearchOn",
                            "matchingStrategy",
                            "rankingScoreThreshold",
                            "showPerformanceDetails",
                            "locales",
                            "vector",
                            "hybrid",
                            "hybridEmbedder",
                            "hybridSemanticRatio"),
                    Paging.PARAMETERS,
                    HitFormat.PARAMETERS,
                    LACKING)
            .flatMap(List::stream)
            .collect(Collectors.toUnmodifiableSet());

    SearchQuery {
        for (String name : LACKING) {
            if (given.has(name) && !given.get(name).toString().replace("\"", "").equals("false")) {
                throw ApiError.unsupported(Refusal.quote(name), "");
            }
        }
    }

    String text() {
        return given.text("q", "");
    }

    /** Null for a search by words. A query string spells {@code hybrid} as two parameters. */
    MeaningService.@Nullable Balance balance() {
        Parameters hybrid = given.object("hybrid", "search").knowing("embedder", "semanticRatio");
        if (!given.has("hybrid") && !given.has("hybridEmbedder")) {
            if (given.has("vector") || given.has("hybridSemanticRatio")) {
                throw ApiError.invalid(
                        "missing_search_hybrid", "A search by meaning needs 'hybrid', with the name of the embedder.");
            }
            return null;
        }
        Embedders.require(
                given.has("hybrid") ? hybrid.text("embedder") : given.text("hybridEmbedder"),
                settings.ofIndex(),
                "invalid_search_embedder");
        float ratio = hybrid.number("semanticRatio", given.number("hybridSemanticRatio", USUAL_RATIO, 1), 1);
        boolean lacksVector = !given.has("vector")
                && Objects.requireNonNull(settings.ofIndex().embedder()).model() == null;
        return new MeaningService.Balance(lacksVector && ratio < 1 ? 0 : ratio, given.numbers("vector"));
    }

    /** With these facets, and the ranges of their numbers. */
    SearchSpec toSpec(Page page, List<String> facets, int facetLimit) {
        List<String> sort = given.texts("sort");
        if (!sort.stream().allMatch(key -> key.endsWith(":asc") || key.endsWith(":desc"))) {
            throw given.invalid("sort", "keys such as 'price:asc' or 'price:desc'");
        }
        boolean breaksTies = !sort.isEmpty() && !settings.hasOrder();
        Aggregates aggregates = new Aggregates(
                List.of(), facets.stream().filter(settings::listsByValue).toList(), "", facets, given.text("distinct"));
        return toSpec(new SearchSpec.Listing(
                page.offset(),
                page.limit(),
                breaksTies
                        ? Stream.concat(sort.stream(), Stream.of(SortKey.RELEVANCE))
                                .toList()
                        : sort,
                facets,
                facetLimit,
                aggregates));
    }

    SearchSpec toSpec(SearchSpec.Listing listing) {
        List<String> fields = Attributes.names(given.texts("attributesToSearchOn"));
        return new SearchSpec(
                text(),
                SearchSpec.Mode.WORDS,
                settings.wordOptions(text(), match()),
                new SearchSpec.Scope(
                        fields == null ? List.of() : fields,
                        given.filter(),
                        FilterText.NONE,
                        given.number("rankingScoreThreshold", 0, 1)),
                listing);
    }

    private WordOptions.Match match() {
        return switch (given.text("matchingStrategy", "last")) {
            case "all" -> WordOptions.Match.ALL;
            case "last", "frequency" -> WordOptions.Match.BEST;
            default -> throw given.invalid("matchingStrategy", "last, all or frequency");
        };
    }
}
