package dev.strand.web.indexes;

import com.fasterxml.jackson.annotation.JsonSetter;
import dev.strand.analysis.Language;
import dev.strand.analysis.Word;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.Ordering;
import dev.strand.query.filter.SortKey;
import dev.strand.service.Models;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Some of the {@link Settings}. It has setters, because a record could not tell an absent setting from a null one. */
final class SettingsChange {

    private static final double MIN_WEIGHT = 0.001;
    private static final double MAX_WEIGHT = 1_000_000;

    private final List<UnaryOperator<IndexSettings>> changes = new ArrayList<>();
    private @Nullable EmbedderSetting embedder;

    @JsonSetter
    void idField(@Nullable String name) {
        changes.add(
                settings -> settings.withIdField(Objects.requireNonNullElse(name, IndexSettings.DEFAULT.idField())));
    }

    @JsonSetter
    void fields(@Nullable Map<String, Double> weights) {
        if (weights != null && weights.isEmpty()) {
            throw Refusal.invalid("fields", "must name at least one field, or be null to search all");
        }
        if (weights != null) {
            weights.forEach(SettingsChange::checkWeight);
        }
        changes.add(settings -> settings.withFields(weights));
    }

    @JsonSetter
    void substringIndex(@Nullable Boolean wanted) {
        changes.add(settings -> settings.withSubstringIndex(
                Objects.requireNonNullElse(wanted, IndexSettings.DEFAULT.substringIndex())));
    }

    @JsonSetter
    void language(@Nullable Language language) {
        changes.add(settings -> settings.withLanguage(language));
    }

    @JsonSetter
    void synonyms(@Nullable List<List<String>> given) {
        List<List<String>> groups = Objects.requireNonNullElse(given, List.of());
        groups.forEach(SettingsChange::checkGroup);
        changes.add(settings -> settings.withSynonyms(groups));
    }

    @JsonSetter
    void suggestQueries(@Nullable Boolean allowed) {
        changes.add(settings -> settings.withSuggestQueries(Boolean.TRUE.equals(allowed)));
    }

    @JsonSetter
    void popularity(@Nullable String field) {
        if (field != null && field.isBlank()) {
            throw Refusal.invalid("popularity", "must name a numeric field, or be null for none");
        }
        changes.add(settings -> settings.withPopularity(field));
    }

    @JsonSetter
    void types(@Nullable Map<String, String> given) {
        Map<String, FieldType> types = new HashMap<>();
        Objects.requireNonNullElse(given, Map.<String, String>of())
                .forEach((field, name) -> types.put(field, type(field, name)));
        if (Collections.frequency(types.values(), FieldType.GEO) > 1) {
            throw Refusal.invalid("types", "can make only one field 'geo'");
        }
        changes.add(settings -> settings.withTypes(types));
    }

    @JsonSetter
    void displayedFields(@Nullable List<String> given) {
        List<String> fields = given == null ? null : texts(given, "displayedFields");
        changes.add(settings -> settings.withDisplayedFields(fields));
    }

    @JsonSetter
    void searchId(@Nullable Boolean wanted) {
        changes.add(settings -> settings.withSearchId(Boolean.TRUE.equals(wanted)));
    }

    @JsonSetter
    void stopWords(@Nullable List<String> given) {
        List<String> words = texts(given, "stopWords");
        changes.add(settings -> settings.withStopWords(words));
    }

    @JsonSetter
    void oneWaySynonyms(@Nullable Map<String, List<String>> given) {
        Map<String, List<String>> synonyms = new LinkedHashMap<>();
        Objects.requireNonNullElse(given, synonyms)
                .forEach((from, to) -> synonyms.put(from, texts(to, "oneWaySynonyms")));
        changes.add(settings -> settings.withOneWaySynonyms(synonyms));
    }

    @JsonSetter
    void distinct(@Nullable String field) {
        if (field != null && field.isBlank()) {
            throw Refusal.invalid("distinct", "must name a field, or be null for none");
        }
        changes.add(settings -> settings.withDistinct(field));
    }

    @JsonSetter
    void order(@Nullable List<String> given) {
        List<String> keys = texts(given, "order");
        keys.forEach(key -> Ordering.of(SortKey.parse(key), IndexSettings.DEFAULT));
        changes.add(settings -> settings.withOrder(keys));
    }

    @JsonSetter
    void embedder(@Nullable EmbedderSetting given) {
        embedder = given;
        changes.add(settings -> given == null ? settings.withEmbedder(null) : settings);
    }

    IndexSettings applyTo(IndexSettings current, Models models) {
        IndexSettings changed = embedder == null ? current : current.withEmbedder(embedder.resolve(models));
        for (UnaryOperator<IndexSettings> change : changes) {
            changed = change.apply(changed);
        }
        return changed;
    }

    static List<String> texts(@Nullable List<String> given, String setting) {
        if (given != null && given.stream().anyMatch(text -> text == null || text.isBlank())) {
            throw Refusal.invalid(setting, "cannot hold null or an empty text");
        }
        return Objects.requireNonNullElse(given, List.of());
    }

    private static FieldType type(String field, @Nullable String name) {
        return FieldType.named(String.valueOf(name))
                .orElseThrow(() -> Refusal.invalid(
                        "types",
                        "must give " + Refusal.quote(field) + " one of "
                                + Stream.of(FieldType.values())
                                        .map(FieldType::label)
                                        .collect(Collectors.joining(", "))));
    }

    private static void checkGroup(@Nullable List<String> group) {
        if (group == null
                || group.size() < 2
                || group.stream()
                        .anyMatch(member -> member == null || Word.split(member).isEmpty())) {
            throw Refusal.invalid(
                    "synonyms",
                    "needs groups of two or more words or phrases, not " + Refusal.quote(String.valueOf(group)));
        }
    }

    private static void checkWeight(String field, @Nullable Double weight) {
        if (weight == null || !(weight >= MIN_WEIGHT && weight <= MAX_WEIGHT)) {
            throw Refusal.invalid("fields", "must give " + Refusal.quote(field) + " a weight from 0.001 to 1000000");
        }
    }
}
