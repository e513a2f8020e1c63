package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;

/**
 * An index in the catalog.
 *
 * @param generation the version that created it, which tells it from an earlier one of its name
 */
public record IndexEntry(String name, long generation, IndexSettings settings) {
    /** One that has been deleted, and so has no settings of its own. */
    @Internal
    public static IndexEntry ofKey(String key) {
        int dot = key.indexOf('.');
        return new IndexEntry(key.substring(0, dot), Long.parseLong(key.substring(dot + 1)), IndexSettings.DEFAULT);
    }

    /** What its records go by. */
    public String key() {
        return name + "." + generation;
    }
}
