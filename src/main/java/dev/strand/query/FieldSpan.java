package dev.strand.query;

/**
 * A half-open range of one value of a document.
 *
 * @param field names the array elements on the way too: {@code tags[1]}
 */
public record FieldSpan(String field, int start, int end) {}
