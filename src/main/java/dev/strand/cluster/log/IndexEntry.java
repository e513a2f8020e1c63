package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;

/**
 * An index in the catalog.
 *
 * @param generation the version that created it, which tells it from an earlier one of its name
 * @param origin the name that it was created under. Its records keep that, so a new name moves no document.
 */
public record IndexEntry(String name, long generation, IndexSettings settings, String origin) {

    public IndexEntry(String name, long generation, IndexSettings settings) {
        this(name, generation, settings, name);
    }
    /** One that has been deleted, and so has no settings of its own. */
    @Internal
    public static IndexEntry ofKey(String key) {
        int dot = key.indexOf('.');
        return new IndexEntry(key.substring(0, dot), Long.parseLong(key.substring(dot + 1)), IndexSettings.DEFAULT);
    }

    /** What its records go by. */
    public String key() {
        return origin + "." + generation;
    }
}
