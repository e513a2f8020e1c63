package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment as one snapshot sees it.
 *
 * @param live the documents that are not deleted; never changed
 * @param size how many those are
 * @param sourceBytes the size of their JSON
 * @param substrings null while the segment is <i>fresh</i>, present once it is <i>sealed</i>
 */
public record LiveSegment(
        Segment segment,
        DocSet live,
        int size,
        long sourceBytes,
        @Nullable SubstringIndex substrings) {

    /** With nothing deleted. */
    public static LiveSegment whole(Segment segment, @Nullable SubstringIndex substrings) {
        return new LiveSegment(
                segment, DocSet.all(segment.size()).shared(), segment.size(), segment.sourceBytes(), substrings);
    }

    static LiveSegment fresh(Segment segment) {
        return whole(segment, null);
    }

    /** How many live documents the postings have. */
    public int count(Postings postings) {
        return size == segment.size() ? postings.size() : postings.countIn(live);
    }

    /** The number of the live document with that id, or {@link Segment#ABSENT}. */
    int find(String id) {
        int doc = segment.find(id);
        return doc != Segment.ABSENT && live.contains(doc) ? doc : Segment.ABSENT;
    }

    List<Document> documents() {
        return documents(live);
    }

    List<Document> documents(DocSet docs) {
        List<Document> documents = new ArrayList<>();
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            documents.add(segment.document(doc));
        }
        return documents;
    }

    /** After deleting documents, all of which are live. */
    LiveSegment without(DocSet deleted) {
        DocSet remaining = live.copy();
        remaining.removeAll(deleted);
        long bytes = sourceBytes;
        for (int doc = deleted.next(0); doc != DocSet.END; doc = deleted.next(doc + 1)) {
            bytes -= segment.sourceBytes(doc);
        }
        return new LiveSegment(segment, remaining.shared(), size - deleted.size(), bytes, substrings);
    }

    /** Whether it has a suffix array that can be read. */
    @Internal
    public boolean isSealed() {
        return substrings != null && !substrings.residence().isLost();
    }

    /** The size of the suffixes that have no file yet. */
    long unsavedSuffixBytes() {
        return substrings == null ? 0 : substrings.residence().heapBytes();
    }

    @Internal
    public void giveUpUnsavedSuffixes() {
        if (substrings != null && unsavedSuffixBytes() > 0) {
            substrings.residence().giveUp();
        }
    }

    LiveSegment withSubstrings(@Nullable SubstringIndex substrings) {
        return new LiveSegment(segment, live, size, sourceBytes, substrings);
    }

    public long memoryBytes() {
        return segment.memoryBytes() + live.memoryBytes() + (substrings == null ? 0 : substrings.memoryBytes());
    }
}
