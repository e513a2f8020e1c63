package dev.strand.index;

import dev.strand.Internal;
import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Synonyms;
import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.document.Projection;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.FieldType;
import dev.strand.index.segment.Schema;
import dev.strand.index.vector.Embedder;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An index's settings. Immutable. */
public final class IndexSettings implements Schema {

    public static final IndexSettings DEFAULT = new IndexSettings(new SettingValues());

    private static final String USUAL_GEO_FIELD = "_geo";

    private final SettingValues values;
    private final FieldNames fieldNames;
    private final @Nullable FieldNames displayed;
    private final @Nullable FieldNames vectorField;
    private final Set<String> stopWords;
    private final Synonyms synonymTable;
    private final float lightestWeight;

    private IndexSettings(SettingValues values) {
        Map<String, Double> fields = values.fields;
        this.values = values;
        this.fieldNames = FieldNames.of(fields == null ? Set.of() : fields.keySet());
        this.displayed = values.displayedFields == null ? null : FieldNames.of(values.displayedFields);
        String vectors = values.embedder == null ? null : values.embedder.vectorField();
        this.vectorField = vectors == null ? null : FieldNames.of(List.of(vectors));
        this.stopWords = values.stopWords.stream()
                .map(Word::split)
                .filter(words -> words.size() == 1)
                .map(words -> words.get(0).text())
                .collect(Collectors.toSet());
        this.synonymTable = new Synonyms(values.synonyms, values.oneWaySynonyms, new Stemmer(values.language));
        this.lightestWeight = fields == null || fields.isEmpty()
                ? 1
                : Collections.min(fields.values()).floatValue();
    }

    public String idField() {
        return values.idField;
    }

    /** The searched fields with their weights, or null to search all but the id. */
    public @Nullable Map<String, Double> fields() {
        return values.fields;
    }

    @Override
    public @Nullable Language language() {
        return values.language;
    }

    /** As they were written. */
    public List<List<String>> synonyms() {
        return values.synonyms;
    }

    public Synonyms synonymTable() {
        return synonymTable;
    }

    public boolean substringIndex() {
        return values.substringIndex;
    }

    /** Whether the search key may see what others have searched for. */
    public boolean suggestQueries() {
        return values.suggestQueries;
    }

    /** The numeric field whose higher values lift a document, if there is one. */
    public @Nullable String popularity() {
        return values.popularity;
    }

    /** How fields are read for filters, facets and sorting. */
    @Internal
    public Map<String, FieldType> types() {
        return values.types;
    }

    @Internal
    public @Nullable FieldType typeOf(String field) {
        return values.types.get(field);
    }

    /** The field that holds a document's places. */
    @Internal
    public String geoField() {
        return values.types.keySet().stream()
                .filter(field -> typeOf(field) == FieldType.GEO)
                .findFirst()
                .orElse(USUAL_GEO_FIELD);
    }

    /** The column that a field is compared and counted by. */
    @Internal
    public ColumnSpec valuesOf(String field) {
        return ColumnSpec.values(field, typeOf(field));
    }

    /** Null for all. The others are hidden: no search reads them or shows them. */
    @Internal
    public @Nullable List<String> displayedFields() {
        return values.displayedFields;
    }

    @Internal
    public boolean displays(String field) {
        return displayed == null || displayed.covers(field);
    }

    /** A document without its hidden fields. */
    @Internal
    public Document display(Document document) {
        return displayed == null ? document : Document.of(document.id(), Projection.select(document.json(), displayed));
    }

    /** Whether the id is searched too, where no fields are named. */
    @Internal
    public boolean searchId() {
        return values.searchId;
    }

    /** As they were written, and without the language's. */
    @Internal
    public List<String> stopWords() {
        return values.stopWords;
    }

    @Internal
    public boolean isStopWord(Word word) {
        return stopWords.contains(word.text()) || (values.language != null && values.language.isStopWord(word));
    }

    @Internal
    public Map<String, List<String>> oneWaySynonyms() {
        return values.oneWaySynonyms;
    }

    /** The field that a search is distinct by, unless it names another. */
    @Internal
    public @Nullable String distinct() {
        return values.distinct;
    }

    /** Sort keys that follow a search's own. Here, relevance leaves near ties to the keys after it. */
    @Internal
    public List<String> order() {
        return values.order;
    }

    /** Null if the index is searched by words alone. */
    @Internal
    public @Nullable Embedder embedder() {
        return values.embedder;
    }

    /** What another API keeps with the index. The engine does not read it. */
    @Internal
    public @Nullable String attachment() {
        return values.attachment;
    }

    /** Refuses an id field that cannot take the place of this one. */
    public void checkIdField(String changed, BooleanSupplier hasDocuments) {
        if (changed.isEmpty()) {
            throw Refusal.invalid("idField", "cannot be empty");
        }
        if (!changed.equals(values.idField) && hasDocuments.getAsBoolean()) {
            throw new Refusal(
                            Reason.ID_FIELD_FIXED,
                            "'idField' is " + Refusal.quote(values.idField)
                                    + " and cannot change while there are documents.")
                    .about("idField");
        }
    }

    public IndexSettings withIdField(String idField) {
        return with(changed -> changed.idField = idField);
    }

    /** Takes at least one field, or null. */
    public IndexSettings withFields(@Nullable Map<String, Double> fields) {
        return with(changed ->
                changed.fields = fields == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(fields)));
    }

    public IndexSettings withLanguage(@Nullable Language language) {
        return with(changed -> changed.language = language);
    }

    /** Each member must have a word. */
    public IndexSettings withSynonyms(List<List<String>> groups) {
        return with(
                changed -> changed.synonyms = groups.stream().map(List::copyOf).toList());
    }

    public IndexSettings withSubstringIndex(boolean substringIndex) {
        return with(changed -> changed.substringIndex = substringIndex);
    }

    public IndexSettings withSuggestQueries(boolean suggestQueries) {
        return with(changed -> changed.suggestQueries = suggestQueries);
    }

    public IndexSettings withPopularity(@Nullable String field) {
        return with(changed -> changed.popularity = field);
    }

    @Internal
    public IndexSettings withTypes(Map<String, FieldType> types) {
        return with(changed -> changed.types = Collections.unmodifiableMap(new TreeMap<>(types)));
    }

    @Internal
    public IndexSettings withDisplayedFields(@Nullable List<String> fields) {
        return with(changed -> changed.displayedFields = fields == null ? null : List.copyOf(fields));
    }

    @Internal
    public IndexSettings withSearchId(boolean searchId) {
        return with(changed -> changed.searchId = searchId);
    }

    @Internal
    public IndexSettings withStopWords(List<String> words) {
        return with(changed -> changed.stopWords = List.copyOf(words));
    }

    @Internal
    public IndexSettings withOneWaySynonyms(Map<String, List<String>> synonyms) {
        return with(changed -> changed.oneWaySynonyms = Collections.unmodifiableMap(new LinkedHashMap<>(synonyms)));
    }

    @Internal
    public IndexSettings withDistinct(@Nullable String field) {
        return with(changed -> changed.distinct = field);
    }

    @Internal
    public IndexSettings withOrder(List<String> keys) {
        return with(changed -> changed.order = List.copyOf(keys));
    }

    @Internal
    public IndexSettings withEmbedder(@Nullable Embedder embedder) {
        return with(changed -> changed.embedder = embedder);
    }

    @Internal
    public IndexSettings withAttachment(@Nullable String attachment) {
        return with(changed -> changed.attachment = attachment);
    }

    /** With those of some guessed types whose fields have none yet. */
    @Internal
    public IndexSettings withMissingTypes(Map<String, FieldType> guessed) {
        Map<String, FieldType> all = new TreeMap<>(guessed);
        all.putAll(values.types);
        return all.size() == values.types.size() ? this : withTypes(all);
    }

    @Override
    public boolean isHtml(String field) {
        return typeOf(field) == FieldType.HTML;
    }

    @Override
    public float weight(String field) {
        if (!displays(field) || (vectorField != null && vectorField.covers(field))) {
            return 0;
        }
        if (values.fields != null) {
            return values.fields.getOrDefault(fieldNames.nearest(field), 0.0).floatValue();
        }
        return field.equals(values.idField) && !values.searchId ? 0 : FieldRoles.usualWeight(field);
    }

    @Override
    public boolean isHeading(String field) {
        return weight(field) > lightestWeight || FieldRoles.usualWeight(field) > 1;
    }

    /** Whether the field, or one nested in it, is searched in any document that has it. */
    public boolean maySearch(String field) {
        return weight(field) > 0
                || fieldNames.reachesInto(field)
                || (displayed != null && displayed.reachesInto(field));
    }

    /** Equal, in any process, for settings under which the same documents make the same segment. */
    public String analysisKey() {
        StringBuilder key = new StringBuilder(JsonText.quote(values.idField)).append(values.language);
        if (values.fields != null) {
            new TreeMap<>(values.fields)
                    .forEach(
                            (field, weight) -> key.append(JsonText.quote(field)).append(weight));
        }
        values.types.keySet().stream()
                .filter(this::isHtml)
                .forEach(field -> key.append("html").append(JsonText.quote(field)));
        if (vectorField != null) {
            vectorField.names().forEach(field -> key.append("vectors").append(JsonText.quote(field)));
        }
        if (displayed != null) {
            new TreeSet<>(displayed.names())
                    .forEach(field -> key.append("shown").append(JsonText.quote(field)));
            key.append("only");
        }
        return key.append(values.searchId && values.fields == null ? "id" : "").toString();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof IndexSettings settings && values.asList().equals(settings.values.asList()));
    }

    @Override
    public int hashCode() {
        return values.asList().hashCode();
    }

    private IndexSettings with(Consumer<SettingValues> change) {
        SettingValues changed = values.copy();
        change.accept(changed);
        return new IndexSettings(changed);
    }
}
