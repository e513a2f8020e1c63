package dev.strand.index;

import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.segment.Schema;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** An index's settings. Immutable. */
public final class IndexSettings implements Schema {

    public static final IndexSettings DEFAULT = new IndexSettings("id", null, true);

    private static final float HEADING_WEIGHT = 3;

    private final String idField;
    private final @Nullable Map<String, Double> fields;
    private final FieldNames fieldNames;
    private final boolean substringIndex;

    private IndexSettings(String idField, @Nullable Map<String, Double> fields, boolean substringIndex) {
        this.idField = idField;
        this.fields = fields == null ? null : Collections.unmodifiableMap(new LinkedHashMap<>(fields));
        this.fieldNames = FieldNames.of(fields == null ? Collections.emptySet() : fields.keySet());
        this.substringIndex = substringIndex;
    }

    public String idField() {
        return idField;
    }

    /** The searched fields with their weights, or null to search all but the id. */
    public @Nullable Map<String, Double> fields() {
        return fields;
    }

    public boolean substringIndex() {
        return substringIndex;
    }

    public IndexSettings withIdField(String idField) {
        return new IndexSettings(idField, fields, substringIndex);
    }

    public IndexSettings withFields(@Nullable Map<String, Double> fields) {
        return new IndexSettings(idField, fields, substringIndex);
    }

    public IndexSettings withSubstringIndex(boolean substringIndex) {
        return new IndexSettings(idField, fields, substringIndex);
    }

    @Override
    public float weight(String field) {
        if (fields != null) {
            return fields.getOrDefault(fieldNames.nearest(field), 0.0).floatValue();
        }
        if (field.equals(idField)) {
            return 0;
        }
        return field.equalsIgnoreCase("title") || field.equalsIgnoreCase("name") ? HEADING_WEIGHT : 1;
    }

    /** Whether the field, or one nested in it, is searched in any document that has it. */
    public boolean maySearch(String field) {
        return weight(field) > 0 || fieldNames.reachesInto(field);
    }

    /** Equal for settings that {@link #analysesLike analyse alike}, in any process. */
    public String analysisKey() {
        return JsonText.quote(idField)
                + (fields == null
                        ? ""
                        : new TreeMap<>(fields)
                                .entrySet().stream()
                                        .map(field -> JsonText.quote(field.getKey()) + field.getValue())
                                        .toList());
    }

    /** Whether segments built under these settings are right under the others too. */
    boolean analysesLike(IndexSettings other) {
        return analysisKey().equals(other.analysisKey());
    }
}
