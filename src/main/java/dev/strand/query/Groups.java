package dev.strand.query;

import dev.strand.Internal;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.words.WordQuery;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Matches grouped by a field. An array goes by the lowest of its values, and a document without one stands alone. */
@Internal
public final class Groups {

    private static final int MAX_BATCH = 1 << 14;

    /** Lists that many of the first of some matches, which it may take apart. */
    interface Pager {
        List<SegmentHit> first(Matches matches, int count);
    }

    private final WordQuery.Bounds bounds;
    private final Matches matches;
    private final List<Segment> segments;
    private final List<Column> columns = new ArrayList<>();

    Groups(Snapshot snapshot, WordQuery.Bounds bounds, String field, Matches matches) {
        this.bounds = bounds;
        this.matches = matches;
        this.segments = snapshot.segments().stream().map(live -> live.segment()).toList();
        for (Segment segment : segments) {
            bounds.deadline().check();
            columns.add(segment.columns()
                    .within(bounds.allowance())
                    .get(snapshot.settings().valuesOf(field)));
        }
    }

    /** The documents of each group that has a value. */
    public ValueCounts counts() {
        ValueCounts counts = new ValueCounts(bounds.allowance());
        for (int i = 0; i < segments.size(); i++) {
            counts.addLowest(columns.get(i), matches.in(i));
        }
        return counts;
    }

    /** How many matches stand alone. */
    public int loners() {
        int loners = 0;
        for (int i = 0; i < segments.size(); i++) {
            DocSet docs = matches.in(i);
            for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
                loners += columns.get(i).lowestGroup(doc) < 0 ? 1 : 0;
            }
        }
        return loners;
    }

    /** Null for a hit that stands alone. */
    public byte @Nullable [] keyOf(SegmentHit hit) {
        Column column = columns.get(segments.indexOf(hit.segment()));
        int group = column.lowestGroup(hit.doc());
        return group < 0 ? null : column.keys().get(group);
    }

    /** The best hit of each of the first groups. A group that has been seen is taken out, so no round is in vain. */
    List<SegmentHit> leaders(int count, Pager pager) {
        List<SegmentHit> leaders = new ArrayList<>();
        Set<ByteBuffer> seen = new HashSet<>();
        Matches rest = matches.copy();
        for (int batch = 2 * count;
                leaders.size() < count && !rest.isEmpty();
                batch = Math.max(count, Math.min(MAX_BATCH, 2 * batch))) {
            for (SegmentHit hit : pager.first(rest.copy(), Math.min(batch, rest.total()))) {
                bounds.deadline().checkNowAndThen();
                byte[] key = keyOf(hit);
                if (leaders.size() < count && (key == null || seen.add(ByteBuffer.wrap(key)))) {
                    leaders.add(hit);
                    rest.in(segments.indexOf(hit.segment())).remove(hit.doc());
                    remove(key, rest);
                }
            }
        }
        return leaders;
    }

    private void remove(byte @Nullable [] key, Matches from) {
        for (int i = 0; key != null && i < segments.size(); i++) {
            Column column = columns.get(i);
            int group = column.firstAtLeast(key);
            Lists docs = column.docsOfValues();
            for (int at = docs.starts()[group], end = docs.starts()[column.firstAbove(key)]; at < end; at++) {
                if (column.lowestGroup(docs.items()[at]) == group) {
                    from.in(i).remove(docs.items()[at]);
                }
            }
        }
    }
}
