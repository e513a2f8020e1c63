package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.Prefetch;
import dev.strand.index.segment.Segment;

/** A hit whose id and JSON are copied out of its segment only when asked for. */
public record SegmentHit(Segment segment, int doc, float score) implements Hit, Prefetch.Located {
    @Override
    public String id() {
        return segment.id(doc);
    }

    @Override
    public Document document() {
        return segment.document(doc);
    }
}
