package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The live documents of some segments. A flattened stream would copy a whole segment out before giving its first. */
final class DocumentIterator implements Iterator<Document> {

    private final List<LiveSegment> segments;
    private int segment;
    private int doc;

    /** Starts at the first document whose {@link Document#seq} is at least that. */
    DocumentIterator(List<LiveSegment> segments, long fromSeq) {
        this.segments = segments;
        for (; segment < segments.size(); segment++) {
            Segment next = segments.get(segment).segment();
            int low = 0;
            for (int high = next.size(); low < high; ) {
                int middle = (low + high) >>> 1;
                if (next.seq(middle) < fromSeq) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            if (low < next.size()) {
                doc = low;
                break;
            }
        }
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
