package dev.strand.index;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Synonyms;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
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
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An index's settings. Immutable. */
public final class IndexSettings implements Schema {

    public static final IndexSettings DEFAULT = new IndexSettings(new Values());

    private static final float HEADING_WEIGHT = 3;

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

    @Override
    public float weight(String field) {
        if (values.fields != null) {
            return values.fields.getOrDefault(fieldNames.nearest(field), 0.0).floatValue();
        }
        if (field.equals(values.idField)) {
            return 0;
        }
        return isNamedAsHeading(field) ? HEADING_WEIGHT : 1;
    }

    @Override
    public boolean isHeading(String field) {
        return weight(field) > lightestWeight || isNamedAsHeading(field);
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

    private static boolean isNamedAsHeading(String field) {
        return field.equalsIgnoreCase("title") || field.equalsIgnoreCase("name");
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

        List<?> asList() {
            return Arrays.asList(idField, fields, language, synonyms, substringIndex, suggestQueries, popularity);
        }
    }
}
