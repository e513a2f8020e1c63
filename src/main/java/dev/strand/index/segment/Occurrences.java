package dev.strand.index.segment;

/** The documents of a segment that hold a substring, and how often they hold it altogether. */
public record Occurrences(DocSet docs, long count) {}
