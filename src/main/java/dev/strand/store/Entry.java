package dev.strand.store;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/**
 * A small record of the server's own, such as a key or a task. The store does not read it.
 *
 * @param value null if it is gone
 */
@Internal
public record Entry(Shelf shelf, String name, @Nullable String value) {

    /** These names are part of the stored format. */
    public enum Shelf {
        KEYS,
        TASKS,
        SERVER
    }
}
