package dev.strand.index;

import dev.strand.Internal;
import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Synonyms;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.FieldType;
import dev.strand.index.segment.Schema;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index's settings. Immutable. */
public final class IndexSettings implements Schema {

    public static final IndexSettings DEFAULT = new IndexSettings(new Values());

    private static final float HEADING_WEIGHT = 3;
    private static final float LINK_WEIGHT = 0.25f;
    private static final String USUAL_GEO_FIELD = "_geo";

    /** Bounds the memo of weights, as clients choose the names. */
    private static final int MAX_REMEMBERED = 2_000;

    private static final Map<String, Float> USUAL_WEIGHTS = new ConcurrentHashMap<>();

    private final Values values;
    private final FieldNames fieldNames;
    private final Synonyms synonymTable;
    private final float lightestWeight;

    private IndexSettings(Values values) {
        Map<String, Double> fields = values.fields;
        this.values = values;
        this.fieldNames = FieldNames.of(fields == null ? Set.of() : fields.keySet());
        this.synonymTable = new Synonyms(values.synonyms, new Stemmer(values.language));
        this.lightestWeight =
                fields == null ? 1 : Collections.min(fields.values()).floatValue();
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
        if (values.fields != null) {
            return values.fields.getOrDefault(fieldNames.nearest(field), 0.0).floatValue();
        }
        if (field.equals(values.idField)) {
            return 0;
        }
        return usualWeight(field);
    }

    @Override
    public boolean isHeading(String field) {
        return weight(field) > lightestWeight || usualWeight(field) > 1;
    }

    /** Whether the field, or one nested in it, is searched in any document that has it. */
    public boolean maySearch(String field) {
        return weight(field) > 0 || fieldNames.reachesInto(field);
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
        return key.toString();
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

    /** It is asked for with every value that is indexed. */
    private static float usualWeight(String field) {
        Float known = USUAL_WEIGHTS.get(field);
        if (known == null) {
            known = FieldRoles.isHeading(field) ? HEADING_WEIGHT : FieldRoles.isLink(field) ? LINK_WEIGHT : 1;
            if (USUAL_WEIGHTS.size() >= MAX_REMEMBERED) {
                USUAL_WEIGHTS.clear();
            }
            USUAL_WEIGHTS.put(field, known);
        }
        return known;
    }

    private IndexSettings with(Consumer<Values> change) {
        Values changed = new Values();
        changed.idField = values.idField;
        changed.fields = values.fields;
        changed.language = values.language;
        changed.synonyms = values.synonyms;
        changed.substringIndex = values.substringIndex;
        changed.suggestQueries = values.suggestQueries;
        changed.popularity = values.popularity;
        changed.types = values.types;
        change.accept(changed);
        return new IndexSettings(changed);
    }

    /** The defaults, until a copy is changed. Not a record, so that a new setting breaks no caller. */
    private static final class Values {

        private String idField = "id";
        private @Nullable Map<String, Double> fields;
        private @Nullable Language language;
        private List<List<String>> synonyms = List.of();
        private boolean substringIndex = true;
        private boolean suggestQueries;
        private @Nullable String popularity;
        private Map<String, FieldType> types = Map.of();

        List<?> asList() {
            return Arrays.asList(
                    idField, fields, language, synonyms, substringIndex, suggestQueries, popularity, types);
        }
    }
}
