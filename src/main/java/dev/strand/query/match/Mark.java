package dev.strand.query.match;

/**
 * A range of a text to be highlighted, in UTF-16 units.
 *
 * @param kind equal for marks of the same part of a query
 */
public record Mark(int start, int end, int kind) {}
