package dev.strand.store;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.Internal;
import dev.strand.analysis.Language;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.index.vector.Embedder;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.json.JsonMapper;

/** An index's settings as the store keeps them. These names are part of the stored format. */
public record StoredSettings(
        String idField,
        @Nullable Map<String, Double> fields,
        @Nullable Language language,
        List<List<String>> synonyms,
        boolean substringIndex,
        boolean suggestQueries,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String popularity,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        Map<String, FieldType> types,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<String> displayedFields,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Boolean searchId,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<String> stopWords,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        Map<String, List<String>> oneWaySynonyms,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String distinct,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        List<String> order,

        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String attachment,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Embedder embedder) {

    /** With the default for each setting that is not named. */
    public StoredSettings(
            String idField,
            @Nullable Map<String, Double> fields,
            @Nullable Language language,
            List<List<String>> synonyms,
            boolean substringIndex,
            boolean suggestQueries) {
        this(
                idField,
                fields,
                language,
                synonyms,
                substringIndex,
                suggestQueries,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** Escapes keep a lone surrogate, which SQLite's UTF-8 could not. */
    @Internal
    public static final JsonMapper JSON =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    public static String write(IndexSettings settings) {
        return JSON.writeValueAsString(new StoredSettings(
                settings.idField(),
                settings.fields(),
                settings.language(),
                settings.synonyms(),
                settings.substringIndex(),
                settings.suggestQueries(),
                settings.popularity(),
                settings.types(),
                settings.displayedFields(),
                settings.searchId() ? true : null,
                settings.stopWords(),
                settings.oneWaySynonyms(),
                settings.distinct(),
                settings.order(),
                settings.attachment(),
                settings.embedder()));
    }

    public static IndexSettings read(String json) {
        StoredSettings stored = JSON.readValue(json, StoredSettings.class);
        return IndexSettings.DEFAULT
                .withIdField(stored.idField)
                .withFields(stored.fields)
                .withLanguage(stored.language)
                .withSubstringIndex(stored.substringIndex)
                .withSuggestQueries(stored.suggestQueries)
                .withPopularity(stored.popularity)
                .withTypes(stored.types == null ? Map.of() : stored.types)
                .withDisplayedFields(stored.displayedFields)
                .withSearchId(Boolean.TRUE.equals(stored.searchId))
                .withDistinct(stored.distinct)
                .withOrder(stored.order == null ? List.of() : stored.order)
                .withAttachment(stored.attachment)
                .withEmbedder(stored.embedder)
                .withStopWords(stored.stopWords == null ? List.of() : stored.stopWords)
                .withOneWaySynonyms(stored.oneWaySynonyms == null ? Map.of() : stored.oneWaySynonyms)
                .withSynonyms(stored.synonyms);
    }
}
