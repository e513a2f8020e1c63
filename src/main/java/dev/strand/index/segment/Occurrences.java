package dev.strand.index.segment;

/**
 * A substring in one segment.
 *
 * @param documents how many documents hold it
 * @param count how often they hold it altogether
 * @param first the first of those documents, ascending, and at least as many as were asked for
 */
public record Occurrences(int documents, long count, int[] first) {}
