package dev.strand.query.match;

import dev.strand.analysis.MappedText;
import java.util.function.IntUnaryOperator;

/** A half-open range of a text as it was sent. */
public record Span(int start, int end) {
    /** The whole characters behind a range of bytes, with their UTF-16 offsets converted. */
    static Span of(MappedText text, int start, int end, IntUnaryOperator offsets) {
        return new Span(offsets.applyAsInt(text.originalStart(start)), offsets.applyAsInt(text.originalEnd(end)));
    }
}
