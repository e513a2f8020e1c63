package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The live documents of some segments. A flattened stream would copy a whole segment out before giving its first. */
final class DocumentIterator implements Iterator<Document> {

    private final List<LiveSegment> segments;
    private int segment;
    private int doc;

    DocumentIterator(List<LiveSegment> segments) {
        this.segments = segments;
    }

    @Override
    public boolean hasNext() {
        for (; segment < segments.size(); segment++, doc = 0) {
            doc = segments.get(segment).live().next(doc);
            if (doc != DocSet.END) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Document next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return segments.get(segment).segment().document(doc++);
    }
}
