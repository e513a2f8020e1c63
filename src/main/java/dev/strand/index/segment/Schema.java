package dev.strand.index.segment;

import dev.strand.document.FieldValue;

/** What a segment needs to know of its index's settings. */
public interface Schema {

    /** How much a word in that field counts. Zero if the field is not searched. */
    float weight(String field);

    default boolean searches(FieldValue value) {
        return value.type() != FieldValue.Type.BOOLEAN && !value.text().isEmpty() && weight(value.field()) > 0;
    }
}
