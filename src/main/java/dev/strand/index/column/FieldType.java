package dev.strand.index.column;

import dev.strand.Internal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** How a field's text is read for filters, facets and sorting. Their names are stored, so none is ever renamed. */
@Internal
public enum FieldType {
    NUMBER,
    NUMBER_COMMA,
    DATE,
    DATE_DMY,
    DATE_MDY,
    LIST,
    HTML,
    EXACT,
    NATURAL,
    GEO;

    public static Optional<FieldType> named(String name) {
        return Arrays.stream(values())
                .filter(type -> type.label().equalsIgnoreCase(name))
                .findFirst();
    }

    public static Map<String, String> labels(Map<String, FieldType> types) {
        Map<String, String> labels = new TreeMap<>();
        types.forEach((field, type) -> labels.put(field, type.label()));
        return labels;
    }

    /** As a client writes it: {@code date:dmy}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ':');
    }

    public boolean isNumber() {
        return this == NUMBER || this == NUMBER_COMMA;
    }

    public boolean isDate() {
        return this == DATE || this == DATE_DMY || this == DATE_MDY;
    }
}
