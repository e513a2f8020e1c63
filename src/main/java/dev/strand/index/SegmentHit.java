package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.index.segment.Prefetch;
import dev.strand.index.segment.Segment;
import java.util.function.Consumer;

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

    /** Most documents need not be put together and parsed for this. */
    @Override
    @Internal
    public void forEachSearched(IndexSettings settings, Consumer<FieldValue> visitor) {
        if (!segment.visitIfVerbatim(doc, visitor)) {
            Hit.super.forEachSearched(settings, visitor);
        }
    }
}
