package dev.strand.cluster.log;

import dev.strand.index.IndexSettings;

/**
 * An index in the catalog.
 *
 * @param generation the version that created it, which tells it from an earlier one of its name
 */
public record IndexEntry(String name, long generation, IndexSettings settings) {
    /** What its records go by. */
    public String key() {
        return name + "." + generation;
    }
}
