package dev.strand.query;

/** A half-open range of a text as it was sent. */
public record Span(int start, int end) {}
