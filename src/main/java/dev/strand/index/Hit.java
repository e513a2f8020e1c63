package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.Segment;

/** A document on a page of results. Its id and JSON are copied out of the segment only when asked for. */
public final class Hit {

    private final Segment segment;
    private final int doc;
    private final float score;

    public Hit(Segment segment, int doc, float score) {
        this.segment = segment;
        this.doc = doc;
        this.score = score;
    }

    public String id() {
        return segment.id(doc);
    }

    public Document document() {
        return segment.document(doc);
    }

    Segment segment() {
        return segment;
    }

    int doc() {
        return doc;
    }

    /** Zero where nothing was ranked. */
    public float score() {
        return score;
    }
}
