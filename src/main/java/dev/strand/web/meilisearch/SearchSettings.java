package dev.strand.web.meilisearch;

import dev.strand.index.IndexSettings;
import dev.strand.query.words.TypoRules;
import dev.strand.query.words.WordOptions;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Those settings of an index that go into each search. */
final class SearchSettings {

    private final IndexSettings settings;
    private final Attachment attachment;

    SearchSettings(IndexSettings settings) {
        this.settings = settings;
        this.attachment = Attachment.of(settings);
    }

    IndexSettings ofIndex() {
        return settings;
    }

    /** What only shows once a change has been merged with the settings before. */
    void check() {
        TypoRules rules = typoRules();
        if (rules.lengthForOne() > rules.lengthForTwo()) {
            throw ApiError.invalid("invalid_settings_typo_tolerance", "'oneTypo' cannot be more than 'twoTypos'.");
        }
    }

    /** The last word is finished if anything follows it. */
    WordOptions wordOptions(String text, WordOptions.Match match) {
        boolean isUnfinished = !text.isEmpty()
                && !Character.isWhitespace(text.charAt(text.length() - 1))
                && get(Setting.PREFIX_SEARCH).stringValue().equals("indexingTime");
        return new WordOptions(
                match,
                WordOptions.Syntax.SIMPLE,
                isUnfinished,
                get(Setting.TYPO_TOLERANCE).path("enabled").asBoolean(),
                typoRules());
    }

    /** Whether ranking rules name any field. */
    boolean hasOrder() {
        return !settings.order().isEmpty();
    }

    int maxTotalHits() {
        return natural(get(Setting.PAGINATION).path("maxTotalHits"));
    }

    int maxValuesPerFacet() {
        return natural(get(Setting.FACETING).path("maxValuesPerFacet"));
    }

    boolean listsByValue(String facet) {
        JsonNode orders = get(Setting.FACETING).path("sortFacetValuesBy");
        return orders.path(orders.has(facet) ? facet : Attributes.ALL)
                .stringValue()
                .equals("alpha");
    }

    boolean allowsFacetSearch() {
        return get(Setting.FACET_SEARCH).asBoolean();
    }

    /** A star stands for the displayed fields that {@code filterableAttributes} names. */
    List<String> facets(List<String> written) {
        return written.stream()
                .flatMap(name -> name.equals(Attributes.ALL) ? declaredFacets() : Stream.of(name))
                .distinct()
                .toList();
    }

    private Stream<String> declaredFacets() {
        return get(Setting.FILTERABLE_ATTRIBUTES)
                .valueStream()
                .flatMap(rule -> rule.isString()
                        ? Stream.of(rule)
                        : rule.path("attributePatterns").valueStream())
                .map(JsonNode::stringValue)
                .filter(name -> !name.contains(Attributes.ALL) && !name.equals("_geo") && settings.displays(name));
    }

    private TypoRules typoRules() {
        JsonNode tolerance = get(Setting.TYPO_TOLERANCE);
        JsonNode lengths = tolerance.path("minWordSizeForTypos");
        return new TypoRules(
                natural(lengths.path("oneTypo")),
                natural(lengths.path("twoTypos")),
                NativeSettings.texts(tolerance.path("disableOnWords")),
                NativeSettings.texts(tolerance.path("disableOnAttributes")));
    }

    private JsonNode get(Setting setting) {
        return setting.sentOrUsual(attachment);
    }

    private static int natural(JsonNode number) {
        return number.canConvertToInt() ? number.intValue() : Integer.MAX_VALUE;
    }
}
