package dev.strand.web.meilisearch;

import dev.strand.index.IndexSettings;
import dev.strand.query.filter.SortKey;
import dev.strand.service.Models;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Translates those settings that are the engine's too. The rest are read by a search, or have no effect. */
@Component
record NativeSettings(Models models) {

    /** Searchable attributes past these all weigh 1. */
    private static final List<Double> WEIGHTS = List.of(4.0, 2.5, 1.75, 1.4, 1.2);

    private static final JsonMapper JSON = JsonMapper.shared();

    /** As it was sent, unless the native API has changed it since. */
    JsonNode read(Setting setting, IndexSettings settings) {
        JsonNode sent = setting.sentOrUsual(Attachment.of(settings));
        return apply(setting, sent, settings).equals(settings) ? sent : JSON.valueToTree(derive(setting, settings));
    }

    IndexSettings write(Setting setting, JsonNode change, IndexSettings settings) {
        Attachment attachment = Attachment.of(settings);
        JsonNode value = setting.changed(setting.sentOrUsual(attachment), change);
        ObjectNode sent = JSON.createObjectNode().setAll(attachment.sent()).set(setting.label(), value);
        if (setting == Setting.SYNONYMS || setting == Setting.STOP_WORDS) {
            // They may be long, and the engine keeps them as they were written.
            sent.remove(setting.label());
        }
        return attachment.withSent(sent).attachedTo(apply(setting, value, settings));
    }

    static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::stringValue).toList();
    }

    private IndexSettings apply(Setting setting, JsonNode value, IndexSettings settings) {
        return switch (setting) {
            case DISPLAYED_ATTRIBUTES -> settings.withDisplayedFields(Attributes.names(texts(value)));
            case SEARCHABLE_ATTRIBUTES -> searching(Attributes.names(texts(value)), settings);
            case RANKING_RULES -> settings.withOrder(orderOf(texts(value)));
            case STOP_WORDS -> settings.withStopWords(texts(value));
            case DISTINCT_ATTRIBUTE -> settings.withDistinct(value.isString() ? value.stringValue() : null);
            case EMBEDDERS -> settings.withEmbedder(Embedders.translate(value, models));
            case SYNONYMS -> {
                Map<String, List<String>> synonyms = new LinkedHashMap<>();
                value.forEachEntry((from, to) -> synonyms.put(from, texts(to)));
                yield settings.withOneWaySynonyms(synonyms);
            }
            default -> settings;
        };
    }

    private static @Nullable Object derive(Setting setting, IndexSettings settings) {
        Map<String, Double> weights = Objects.requireNonNullElse(settings.fields(), Map.of(Attributes.ALL, 1.0));
        List<String> builtIn = texts(setting.changed(JSON.nullNode(), JSON.nullNode()));
        return switch (setting) {
            case DISPLAYED_ATTRIBUTES -> Objects.requireNonNullElse(settings.displayedFields(), builtIn);
            case SEARCHABLE_ATTRIBUTES ->
                weights.entrySet().stream()
                        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                        .map(Map.Entry::getKey)
                        .toList();
            case RANKING_RULES ->
                Stream.concat(settings.order().stream(), Stream.of(SortKey.RELEVANCE))
                        .map(SortKey::parse)
                        .flatMap(key -> key.isRelevance()
                                ? builtIn.stream()
                                : Stream.of(key.field() + (key.descending() ? ":desc" : ":asc")))
                        .distinct()
                        .toList();
            case STOP_WORDS -> settings.stopWords();
            case EMBEDDERS -> Embedders.describe(settings.embedder());
            case DISTINCT_ATTRIBUTE -> settings.distinct();
            default -> settings.oneWaySynonyms();
        };
    }

    private static IndexSettings searching(@Nullable List<String> fields, IndexSettings settings) {
        if (fields == null) {
            return settings.withFields(null).withSearchId(true);
        }
        Map<String, Double> weights = new LinkedHashMap<>();
        fields.forEach(
                field -> weights.putIfAbsent(field, weights.size() < WEIGHTS.size() ? WEIGHTS.get(weights.size()) : 1));
        return settings.withFields(weights);
    }

    /** Relevance stands for all the built-in rules, in the place of the first. A search's own sort always leads. */
    private static List<String> orderOf(List<String> rules) {
        List<String> order = rules.stream()
                .filter(rule -> !rule.equals("sort"))
                .map(rule -> rule.contains(":") ? rule : SortKey.RELEVANCE)
                .distinct()
                .toList();
        return order.equals(List.of(SortKey.RELEVANCE)) ? List.of() : order;
    }
}
