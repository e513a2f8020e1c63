package dev.strand.web.meilisearch;

import java.util.Map;
import org.apache.commons.text.CaseUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The settings of an index, each with its default and its shape. {@link NativeSettings} has their effects. */
enum Setting {
    DISPLAYED_ATTRIBUTES("['*']", Shape.TEXTS),
    SEARCHABLE_ATTRIBUTES("['*']", Shape.TEXTS),
    FILTERABLE_ATTRIBUTES(
            "[]",
            Shape.TEXT
                    .or(Shape.object(Map.of(
                            "attributePatterns",
                            Shape.TEXTS,
                            "features",
                            Shape.object(Map.of(
                                    "facetSearch",
                                    Shape.FLAG,
                                    "filter",
                                    Shape.object(Map.of("equality", Shape.FLAG, "comparison", Shape.FLAG)))))))
                    .array()),
    SORTABLE_ATTRIBUTES("[]", Shape.TEXTS),
    RANKING_RULES(
            "['words', 'typo', 'proximity', 'attributeRank', 'sort', 'wordPosition', 'exactness']",
            Shape.oneOf("words", "typo", "proximity", "attribute", "attributeRank", "sort", "wordPosition", "exactness")
                    .or(new Shape(
                            "field:asc | field:desc",
                            rule -> rule.stringValue("").matches("(?!_geo)\\S.*:(asc|desc)")))
                    .array()),
    STOP_WORDS("[]", Shape.TEXTS),
    NON_SEPARATOR_TOKENS("[]", Shape.TEXTS),
    SEPARATOR_TOKENS("[]", Shape.TEXTS),
    DICTIONARY("[]", Shape.TEXTS),
    SYNONYMS("{}", Shape.TEXTS.byName()),
    DISTINCT_ATTRIBUTE("null", Shape.TEXT),
    PROXIMITY_PRECISION("'byWord'", Shape.oneOf("byWord", "byAttribute")),
    TYPO_TOLERANCE(
            "{'enabled': true, 'minWordSizeForTypos': {'oneTypo': 5, 'twoTypos': 9}, 'disableOnWords': [],"
                    + " 'disableOnAttributes': [], 'disableOnNumbers': false}",
            Shape.object(Map.of(
                    "enabled", Shape.FLAG,
                    "minWordSizeForTypos", Shape.object(Map.of("oneTypo", Shape.NATURAL, "twoTypos", Shape.NATURAL)),
                    "disableOnWords", Shape.TEXTS,
                    "disableOnAttributes", Shape.TEXTS,
                    "disableOnNumbers", Shape.FLAG))),
    FACETING(
            "{'maxValuesPerFacet': 100, 'sortFacetValuesBy': {'*': 'alpha'}}",
            Shape.object(Map.of(
                    "maxValuesPerFacet",
                    Shape.NATURAL,
                    "sortFacetValuesBy",
                    Shape.oneOf("alpha", "count").byName()))),
    PAGINATION("{'maxTotalHits': 1000}", Shape.object(Map.of("maxTotalHits", Shape.NATURAL))),
    EMBEDDERS("{}", new Shape("{...} | null", value -> value.isObject() || value.isNull()).byName()),
    SEARCH_CUTOFF_MS("null", Shape.NATURAL),
    LOCALIZED_ATTRIBUTES(
            "null",
            Shape.object(Map.of("attributePatterns", Shape.TEXTS, "locales", Shape.TEXTS))
                    .array()),
    FACET_SEARCH("true", Shape.FLAG),
    PREFIX_SEARCH("'indexingTime'", Shape.oneOf("indexingTime", "disabled"));

    private final String label = CaseUtils.toCamelCase(name(), false, '_');

    @SuppressWarnings("ImmutableEnumChecker") // Only copies of it are changed.
    private final JsonNode usual;

    @SuppressWarnings("ImmutableEnumChecker") // Its test has no state.
    private final Shape shape;

    Setting(String usual, Shape shape) {
        this.usual = JsonMapper.shared().readTree(usual.replace('\'', '"'));
        this.shape = shape;
    }

    String label() {
        return label;
    }

    /** Whether a change names only some of its members, and so comes by PATCH. */
    boolean isPatched() {
        return usual.isObject() && this != SYNONYMS;
    }

    JsonNode sentOrUsual(Attachment attachment) {
        JsonNode sent = attachment.sent().get(label);
        return sent != null ? sent : usual;
    }

    void check(Parameters given) {
        if (this == EMBEDDERS) {
            Embedders.check(given.get(label));
        }
        if (!shape.fits(given.get(label))) {
            throw given.invalid(label, "null or " + shape.description());
        }
    }

    /** A null restores the default, also for a member. */
    JsonNode changed(JsonNode current, JsonNode change) {
        return isPatched() ? patched(current, change, usual) : change.isNull() ? usual : change;
    }

    private static JsonNode patched(JsonNode current, JsonNode change, JsonNode usual) {
        if (!change.isObject()) {
            return change.isNull() ? usual : change;
        }
        // An object with a star is keyed by the client's fields, and starts afresh.
        JsonNode start = usual.has(Attributes.ALL) ? usual : current;
        ObjectNode patched = start.isObject() ? start.deepCopy().asObject() : JsonNodeFactory.instance.objectNode();
        change.forEachEntry((name, value) -> patched.set(name, patched(patched.path(name), value, usual.path(name))));
        patched.removeIf(JsonNode::isMissingNode);
        return patched;
    }
}
