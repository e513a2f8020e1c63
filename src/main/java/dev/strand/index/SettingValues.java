package dev.strand.index;

import dev.strand.analysis.Language;
import dev.strand.index.column.FieldType;
import dev.strand.index.vector.Embedder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@link IndexSettings} hold: the defaults, until a copy is changed. */
final class SettingValues {

    String idField = "id";

    @Nullable
    Map<String, Double> fields;

    @Nullable
    Language language;

    List<List<String>> synonyms = List.of();
    boolean substringIndex = true;
    boolean suggestQueries;

    @Nullable
    String popularity;

    Map<String, FieldType> types = Map.of();

    @Nullable
    List<String> displayedFields;

    boolean searchId;
    List<String> stopWords = List.of();
    Map<String, List<String>> oneWaySynonyms = Map.of();

    @Nullable
    String distinct;

    List<String> order = List.of();

    @Nullable
    Embedder embedder;

    @Nullable
    String attachment;

    SettingValues copy() {
        SettingValues copy = new SettingValues();
        copy.idField = idField;
        copy.fields = fields;
        copy.language = language;
        copy.synonyms = synonyms;
        copy.substringIndex = substringIndex;
        copy.suggestQueries = suggestQueries;
        copy.popularity = popularity;
        copy.types = types;
        copy.displayedFields = displayedFields;
        copy.searchId = searchId;
        copy.stopWords = stopWords;
        copy.oneWaySynonyms = oneWaySynonyms;
        copy.distinct = distinct;
        copy.order = order;
        copy.embedder = embedder;
        copy.attachment = attachment;
        return copy;
    }

    List<?> asList() {
        return Arrays.asList(
                idField,
                fields,
                language,
                synonyms,
                substringIndex,
                suggestQueries,
                popularity,
                types,
                displayedFields,
                searchId,
                stopWords,
                oneWaySynonyms,
                distinct,
                order,
                attachment,
                embedder);
    }
}
