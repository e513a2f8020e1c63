package dev.strand.ingest;

import dev.strand.Internal;
import dev.strand.index.column.FieldType;
import java.util.Map;

/** A batch, with the settings that it brings to an empty index: the field of its ids, and the types that it shows. */
@Internal
public record Import(
        Batch batch, String idField, Map<String, FieldType> types, Map<String, FieldType> suggestedTypes) {}
