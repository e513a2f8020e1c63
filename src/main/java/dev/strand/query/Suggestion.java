package dev.strand.query;

/** A completed text, and the number of live documents that a search for it finds. */
public record Suggestion(String text, long count) {}
