package dev.strand.index.segment;

import dev.strand.strings.SuffixArray;

/** What a sealed segment has and a fresh one lacks: the way to a substring without a scan. Immutable. */
public final class SubstringIndex {

    private final SuffixArray suffixes;
    private final DocumentCounts documentCounts;

    SubstringIndex(SuffixArray suffixes, DocumentCounts documentCounts) {
        this.suffixes = suffixes;
        this.documentCounts = documentCounts;
    }

    SuffixArray suffixes() {
        return suffixes;
    }

    DocumentCounts documentCounts() {
        return documentCounts;
    }

    public long memoryBytes() {
        return suffixes.memoryBytes() + documentCounts.memoryBytes();
    }
}
