package dev.strand.web.search;

import static java.util.Objects.requireNonNullElse;

import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Refusal;
import dev.strand.query.Aggregates;
import dev.strand.query.SearchSpec;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.words.WordOptions;
import dev.strand.service.MeaningService;
import dev.strand.service.Metrics;
import dev.strand.service.Page;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.json.JsonMapper;

/** The parameters of a search, in a query string or a JSON body. */
record SearchRequest(
        @Schema(description = "What to find. Absent or empty: every document.", example = "gasket") @Nullable
        String q,

        @Schema(
                description = "`words` ranks by BM25F. `substring` finds `q` as one literal string,"
                        + " anywhere, and `regex` as a pattern in RE2's syntax. "
                        + "`hybrid` ranks by words and meaning,"
                        + " and `semantic` by meaning alone: they need the setting `embedder`.",
                defaultValue = "words")
        @Nullable
        Mode mode,

        @Schema(description = "How many hits to return. 0 gives just the totals.", defaultValue = "10") @Nullable
        Integer limit,

        @Schema(description = "How many hits to skip.", defaultValue = "0") @Nullable
        Integer offset,

        @Schema(description = "Search only these fields.") @JsonDeserialize(using = CommaSeparated.class) @Nullable
        List<String> fields,

        @Schema(description = "Return only these fields.") @JsonDeserialize(using = CommaSeparated.class) @Nullable
        List<String> select,

        @Schema(description = "A condition on any fields: `year >= 2000 AND tags IN [steel, cork]`.") @Nullable
        String filter,

        @Schema(description = "Count the values of these fields over all matches.")
        @JsonDeserialize(using = CommaSeparated.class)
        @Nullable
        List<String> facets,

        @Schema(description = "Like `facets`, but each is counted without the filter's conditions on its own field.")
        @JsonDeserialize(using = CommaSeparated.class)
        @Nullable
        List<String> multiFacets,

        @Schema(description = "List only the facet values in which a word starts so.") @Nullable
        String facetQuery,

        @Schema(description = "Give the least and the greatest value of these fields over all matches.")
        @JsonDeserialize(using = CommaSeparated.class)
        @Nullable
        List<String> stats,

        @Schema(description = "List only the best hit for each value of this field. `total` counts the groups.")
        @Nullable
        String distinct,

        @Schema(description = "Whether each facet lists its commonest values, or its first.", defaultValue = "count")
        @Nullable
        FacetOrder facetOrder,

        @Schema(description = "How many values each facet lists.", defaultValue = "10") @Nullable
        Integer facetLimit,

        @Schema(
                description = "Order by fields, each as `year:desc` or `title:asc`. `_score:desc` is relevance, "
                        + "and `_geoPoint(48.8,2.3):asc` the distance.")
        @JsonDeserialize(using = CommaSeparated.class)
        @Nullable
        List<String> sort,

        @Schema(description = "Add `matches` and `highlights` to each hit.", defaultValue = "false") @Nullable
        Boolean highlight,

        @Schema(
                description = "Words: whether a document needs `all` of them or `any`. `best`, for a search box, "
                        + "has the hits of `all`, then variants and typos, or else those that lack the fewest words.",
                defaultValue = "all")
        WordOptions.@Nullable Match match,

        @Schema(
                description = "Words: `full` has `\"phrases\"`, `-word`, `OR`, `AND`, `NOT`, `()`, `word*` and "
                        + "`field:word`, and reads `88-KT409` as a phrase. `simple` has phrases and `-word`, "
                        + "and `plain` just words.",
                defaultValue = "full")
        WordOptions.@Nullable Syntax syntax,

        @Schema(description = "Words: the last matches every word that it starts.", defaultValue = "false") @Nullable
        Boolean prefix,

        @Schema(description = "Words: forgive typos, and other ways to write them.", defaultValue = "true") @Nullable
        Boolean typos,

        @Schema(description = "Substring: compare without folding. Regex: mind the case.", defaultValue = "false")
        @Nullable
        Boolean exact,

        @Schema(description = "What offsets count.", defaultValue = "utf16") @Nullable
        OffsetUnit offsets,

        @Schema(description = "Count this search among the hot queries.", defaultValue = "true") @Nullable
        Boolean record,

        @Schema(description = "Hybrid: how much meaning counts, from 0 to 1.", defaultValue = "0.7") @Nullable
        Double semanticRatio,

        @Schema(description = "Hybrid and semantic: stands in for the embedding of `q`. It is meant for a body.")
        @Nullable
        List<Double> vector) {

    private static final int DEFAULT_FACET_LIMIT = 10;

    enum Mode {
        WORDS,
        SUBSTRING,
        REGEX,
        HYBRID,
        SEMANTIC
    }

    enum FacetOrder {
        COUNT,
        VALUE
    }

    String text() {
        return requireNonNullElse(q, "");
    }

    boolean countsOccurrences() {
        return mode == Mode.SUBSTRING || mode == Mode.REGEX;
    }

    /** Whether it may count among the hot queries. Keystrokes do not, nor a pattern, which folding would change. */
    boolean isCounted() {
        return !text().isBlank() && mode != Mode.REGEX && !Boolean.TRUE.equals(prefix) && !Boolean.FALSE.equals(record);
    }

    /** Null for a mode that has no use for meaning. */
    MeaningService.@Nullable Balance balance() {
        if (semanticRatio != null && !(semanticRatio >= 0 && semanticRatio <= 1)) {
            throw Refusal.invalid("semanticRatio", "must be from 0 to 1");
        }
        float ratio =
                mode == Mode.SEMANTIC ? 1 : semanticRatio == null ? Meaning.USUAL_RATIO : semanticRatio.floatValue();
        return mode == Mode.HYBRID || mode == Mode.SEMANTIC
                ? new MeaningService.Balance(
                        ratio, vector == null ? null : JsonMapper.shared().valueToTree(vector))
                : null;
    }

    Metrics.SearchKind kind() {
        return switch (requireNonNullElse(mode, Mode.WORDS)) {
            case WORDS -> Metrics.SearchKind.WORDS;
            case SUBSTRING -> Metrics.SearchKind.SUBSTRING;
            case REGEX -> Metrics.SearchKind.REGEX;
            case HYBRID, SEMANTIC -> Metrics.SearchKind.MEANING;
        };
    }

    SearchSpec toSpec() {
        Page page = Page.of(offset, limit);
        return new SearchSpec(
                text(),
                specMode(),
                wordOptions(),
                new SearchSpec.Scope(requireNonNullElse(fields, List.of()), requireNonNullElse(filter, "")),
                new SearchSpec.Listing(
                        page.offset(),
                        page.limit(),
                        requireNonNullElse(sort, List.of()),
                        allFacets(),
                        requireNonNullElse(facetLimit, DEFAULT_FACET_LIMIT),
                        aggregates()));
    }

    private SearchSpec.Mode specMode() {
        boolean isExact = Boolean.TRUE.equals(exact);
        return switch (requireNonNullElse(mode, Mode.WORDS)) {
            case SUBSTRING -> isExact ? SearchSpec.Mode.EXACT_SUBSTRING : SearchSpec.Mode.SUBSTRING;
            case REGEX -> isExact ? SearchSpec.Mode.EXACT_REGEX : SearchSpec.Mode.REGEX;
            case WORDS, HYBRID, SEMANTIC -> SearchSpec.Mode.WORDS;
        };
    }

    private List<String> allFacets() {
        if (facets == null && multiFacets == null) {
            return List.of();
        }
        return Stream.of(facets, multiFacets)
                .filter(Objects::nonNull)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private Aggregates aggregates() {
        return new Aggregates(
                requireNonNullElse(multiFacets, List.of()),
                facetOrder == FacetOrder.VALUE ? allFacets() : List.of(),
                requireNonNullElse(facetQuery, ""),
                requireNonNullElse(stats, List.of()),
                distinct == null || distinct.isBlank() ? null : distinct.strip());
    }

    private WordOptions wordOptions() {
        return WordOptions.DEFAULT
                .with(requireNonNullElse(match, WordOptions.Match.ALL))
                .with(requireNonNullElse(syntax, WordOptions.Syntax.FULL))
                .withPrefix(Boolean.TRUE.equals(prefix))
                .withTypos(!Boolean.FALSE.equals(typos));
    }
}
