package dev.strand.query.meaning;

import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.vector.Measurement;
import dev.strand.index.vector.Probe;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the documents with the least distances, the older of equals first, without sorting: it counts each distance.
 */
final class Nearest implements Measurement.Collector {

    /** Below this share of a segment, it is quicker to look documents up than to scan all. */
    private static final int NARROW = 16;

    record Near(int segment, int doc, int distance) {}

    private final Snapshot snapshot;
    private final int wanted;
    private final int[] counts;
    private final List<Near> offered = new ArrayList<>();
    private int bar;
    private int withinBar;
    private int segment;
    private DocSet eligible = DocSet.none(0);

    private Nearest(Snapshot snapshot, Probe probe, int wanted) {
        this.snapshot = snapshot;
        this.wanted = wanted;
        this.counts = new int[probe.maxDistance() + 1];
        this.bar = probe.maxDistance();
    }

    /** In no order. Takes each segment's measurement. */
    static List<Near> among(
            Matches eligible, Snapshot snapshot, List<@Nullable Measurement> measurements, Probe probe, int wanted) {
        Nearest nearest = new Nearest(snapshot, probe, wanted);
        for (int segment = 0; segment < measurements.size(); segment++) {
            Measurement own = measurements.get(segment);
            if (own != null) {
                nearest.search(segment, eligible.in(segment), own);
            }
        }
        return nearest.finish();
    }

    /** Lower is older, on one node and across shards. */
    static long ageOf(Snapshot snapshot, int segment, int doc) {
        long seq = snapshot.segments().get(segment).segment().seq(doc);
        return seq != 0 ? seq : ((long) segment << Integer.SIZE) | doc;
    }

    @Override
    public int bar() {
        return bar;
    }

    @Override
    public void offer(int doc, int distance) {
        if (eligible.contains(doc)) {
            offered.add(new Near(segment, doc, distance));
            counts[distance]++;
            withinBar++;
            while (withinBar - counts[bar] >= wanted) {
                withinBar -= counts[bar--];
            }
        }
    }

    private void search(int number, DocSet docs, Measurement measurement) {
        segment = number;
        eligible = docs;
        if ((long) docs.size() * NARROW
                >= snapshot.segments().get(number).segment().size()) {
            measurement.scan(this);
            return;
        }
        for (int doc : docs.first(Integer.MAX_VALUE)) {
            int distance = measurement.distanceOf(doc);
            if (distance <= bar) {
                offer(doc, distance);
            }
        }
    }

    private List<Near> finish() {
        List<Near> nearest = new ArrayList<>();
        List<Near> atBar = new ArrayList<>();
        for (Near near : offered) {
            if (near.distance <= bar) {
                (near.distance < bar ? nearest : atBar).add(near);
            }
        }
        atBar.sort(Comparator.comparingLong(near -> ageOf(snapshot, near.segment, near.doc)));
        nearest.addAll(atBar.subList(0, Math.min(atBar.size(), wanted - nearest.size())));
        return nearest;
    }
}
