package dev.strand.index;

import dev.strand.Internal;
import dev.strand.index.segment.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Makes a page of hits, oldest write first, from the first documents of each segment of a snapshot in turn. */
@Internal
public final class OldestHits {

    private final boolean isInterleaved;
    private final int offset;
    private final int end;
    private final List<SegmentHit> hits = new ArrayList<>();

    public OldestHits(Snapshot snapshot, int offset, int limit) {
        this.isInterleaved = snapshot.isInterleaved();
        this.offset = offset;
        this.end = limit <= 0 ? 0 : (int) Math.min(Integer.MAX_VALUE, (long) offset + limit);
    }

    /** How many of the next segment's documents may be on the page, or before it. */
    public int wanted() {
        return isInterleaved ? end : end - hits.size();
    }

    /** Takes ascending documents: at least those wanted, or all that there are. */
    public void add(Segment segment, int[] first) {
        for (int i = 0, count = Math.min(wanted(), first.length); i < count; i++) {
            hits.add(new SegmentHit(segment, first[i], 0));
        }
        if (hits.size() / 2 > end) {
            trim();
        }
    }

    public List<SegmentHit> page() {
        trim();
        return hits.subList(Math.min(offset, hits.size()), hits.size());
    }

    private void trim() {
        if (isInterleaved) {
            hits.sort(Comparator.comparingLong(hit -> hit.segment().seq(hit.doc())));
            hits.subList(Math.min(end, hits.size()), hits.size()).clear();
        }
    }
}
