package dev.strand.index;

import dev.strand.Internal;
import dev.strand.index.segment.DocSet;
import java.util.Arrays;
import java.util.List;

/** Some of a snapshot's documents. A search starts with all of them and narrows them down. */
public final class Matches {

    private final Snapshot snapshot;
    private final List<LiveSegment> segments;
    private final DocSet[] docs;

    /** All live documents. */
    public Matches(Snapshot snapshot) {
        this(snapshot, new DocSet[snapshot.segments().size()]);
        for (int i = 0; i < docs.length; i++) {
            docs[i] = segments.get(i).live().copy();
        }
    }

    /** Takes over a set for each segment. */
    @Internal
    public Matches(Snapshot snapshot, DocSet[] docs) {
        this.snapshot = snapshot;
        this.segments = snapshot.segments();
        this.docs = docs;
    }

    @Internal
    public Matches copy() {
        return new Matches(snapshot, Arrays.stream(docs).map(DocSet::copy).toArray(DocSet[]::new));
    }

    @Internal
    public boolean isEmpty() {
        for (DocSet set : docs) {
            if (set.nextBlock(0) != DocSet.END) {
                return false;
            }
        }
        return true;
    }

    /** Keeps those that are among some other matches of the snapshot. */
    @Internal
    public void retainAll(Matches others) {
        for (int i = 0; i < docs.length; i++) {
            docs[i].retainAll(others.docs[i]);
        }
    }

    @Internal
    public void removeAll(Matches others) {
        for (int i = 0; i < docs.length; i++) {
            docs[i].removeAll(others.docs[i]);
        }
    }

    /** Just these hits of the snapshot. */
    public static Matches of(Snapshot snapshot, List<SegmentHit> hits) {
        Matches matches = new Matches(snapshot, new DocSet[snapshot.segments().size()]);
        for (int i = 0; i < matches.docs.length; i++) {
            matches.docs[i] = matches.segments.get(i).live().emptyCopy();
            int[] own = new int[hits.size()];
            int count = 0;
            for (SegmentHit hit : hits) {
                own[count] = hit.doc();
                count += hit.segment() == matches.segments.get(i).segment() ? 1 : 0;
            }
            Arrays.sort(own, 0, count);
            matches.docs[i].set(own, count);
        }
        return matches;
    }

    /** The set itself, to be narrowed in place. */
    public DocSet in(int segment) {
        return docs[segment];
    }

    public void replace(int segment, int[] with) {
        docs[segment] = docs[segment].emptyCopy();
        docs[segment].set(with, with.length);
    }

    public int total() {
        int total = 0;
        for (DocSet set : docs) {
            total += set.size();
        }
        return total;
    }

    /** A page of them, oldest write first, unscored. */
    public List<SegmentHit> oldest(int offset, int limit) {
        OldestHits oldest = new OldestHits(snapshot, offset, limit);
        for (int i = 0; i < docs.length; i++) {
            oldest.add(segments.get(i).segment(), docs[i].first(oldest.wanted()));
        }
        return oldest.page();
    }
}
