package dev.strand.web.indexes;

import dev.strand.analysis.Language;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(description = "An index's settings.")
record Settings(
        @Schema(description = "The field that holds the id. Fixed once there are documents.", defaultValue = "id")
        String idField,

        @Schema(
                description = "What is searched, with weights. A name covers the fields nested in it. If null: "
                        + "every string and number but the id, where `title`, `name` and the like weigh"
                        + " more and links less.")
        @Nullable
        Map<String, Double> fields,

        @Schema(
                description = "Snowball stemming, and stop words that are neither required nor scored.",
                implementation = Language.class)
        @Nullable
        String language,

        @Schema(description = "Groups of equal words or phrases.")
        List<List<String>> synonyms,

        @Schema(
                description = "`false` saves memory: substring search then scans, with the same results.",
                defaultValue = "true")
        Boolean substringIndex,

        @Schema(description = "Lets the search key complete from the hot queries.", defaultValue = "false")
        Boolean suggestQueries,

        @Schema(description = "A numeric field. A higher value lifts a hit, and orders the hits of an empty query.")
        @Nullable
        String popularity,

        @Schema(
                description =
                        "How a field's text is read for filters, facets and sort: `number`, `number:comma`, `date`, "
                                + "`date:dmy`, `date:mdy`, `list`, `html`, `exact`, `natural` or `geo`.")
        Map<String, String> types,

        @Schema(description = "The fields that searches read and show. The others are hidden. If null: all.") @Nullable
        List<String> displayedFields,

        @Schema(description = "Search the id too, where `fields` is null.", defaultValue = "false")
        Boolean searchId,

        @Schema(description = "Words that are neither required nor scored, besides the language's.")
        List<String> stopWords,

        @Schema(description = "Each word or phrase also finds its list, but not the other way round.")
        Map<String, List<String>> oneWaySynonyms,

        @Schema(description = "The `distinct` of a search that names none.") @Nullable
        String distinct,

        @Schema(description = "Sort keys that follow a search's own. Those after `_score` decide its near ties.")
        List<String> order,

        @Schema(description = "For search by meaning: a `model`, or a `vectorField` and its `dimensions`.") @Nullable
        EmbedderSetting embedder) {

    static Settings of(IndexSettings settings) {
        Language language = settings.language();
        return new Settings(
                settings.idField(),
                settings.fields(),
                language == null ? null : language.name().toLowerCase(Locale.ROOT),
                settings.synonyms(),
                settings.substringIndex(),
                settings.suggestQueries(),
                settings.popularity(),
                FieldType.labels(settings.types()),
                settings.displayedFields(),
                settings.searchId(),
                settings.stopWords(),
                settings.oneWaySynonyms(),
                settings.distinct(),
                settings.order(),
                EmbedderSetting.of(settings.embedder()));
    }
}
