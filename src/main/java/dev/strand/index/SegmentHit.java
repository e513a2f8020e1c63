package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.segment.Prefetch;
import dev.strand.index.segment.Segment;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A hit whose id and JSON are copied out of its segment only when asked for. */
public record SegmentHit(Segment segment, int doc, float score) implements Hit {
    @Override
    public String id() {
        return segment.id(doc);
    }

    @Override
    public Document document() {
        return segment.document(doc);
    }

    /** {@link Prefetch Fetches} those of some hits that are in segments. */
    @Internal
    public static void fetch(List<Hit> hits) {
        Map<Segment, IntArrayList> docs = new HashMap<>();
        for (Hit hit : hits) {
            if (hit instanceof SegmentHit own) {
                docs.computeIfAbsent(own.segment, unused -> new IntArrayList()).add(own.doc);
            }
        }
        docs.forEach((segment, some) -> Prefetch.documents(segment, some.toIntArray()));
    }
}
