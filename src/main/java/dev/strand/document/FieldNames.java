package dev.strand.document;

import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Fields that a client has named. A name covers all that is nested in it: {@code author} has {@code author.name}. */
public record FieldNames(Set<String> names) {

    public static FieldNames of(Collection<String> names) {
        return new FieldNames(Set.copyOf(names));
    }

    public boolean covers(String field) {
        return nearest(field) != null;
    }

    /** The longest of the names that covers the field. */
    public @Nullable String nearest(String field) {
        for (int end = field.length(); end >= 0; end = field.lastIndexOf('.', end - 1)) {
            String name = field.substring(0, end);
            if (names.contains(name)) {
                return name;
            }
        }
        return null;
    }

    /** Whether one of the names is nested in the field. */
    public boolean reachesInto(String field) {
        for (String name : names) {
            if (name.startsWith(".", field.length()) && name.startsWith(field)) {
                return true;
            }
        }
        return false;
    }
}
