package dev.strand.service;

import dev.strand.index.IndexSettings;

/** An index as it is now, and whether background work on it is due or running. */
public record IndexStatus(
        String name,
        IndexSettings settings,
        int documents,
        int terms,
        long memoryBytes,
        boolean optimizing,
        int pendingEmbeddings) {

    public IndexStatus(
            String name, IndexSettings settings, int documents, int terms, long memoryBytes, boolean optimizing) {
        this(name, settings, documents, terms, memoryBytes, optimizing, 0);
    }
}
