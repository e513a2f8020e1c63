package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.problem.Allowance;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * Replaces neighbouring segments by one with their live documents.
 *
 * <p>It analyses them afresh. That costs less than the suffix array that follows, and leaves one way to make a segment.
 *
 * @param keepsSealed whether sealed segments are replaced by a sealed one, so that searches never fall back to a scan
 */
record Merge(List<LiveSegment> sources, IndexSettings settings, boolean keepsSealed) implements Chore {

    @Override
    public UnaryOperator<Snapshot> prepare() {
        Segment merged = analyse();
        sources.stream()
                .flatMap(source -> source.segment().columns().specsInUse().stream())
                .filter(spec -> spec.type() == null || spec.type() == settings.typeOf(spec.field()))
                .forEach(merged.columns()::get);
        Embedding embedding = Embedding.of(settings);
        if (embedding != null) {
            embedding.carryOver(sources, merged);
        }
        boolean seals = keepsSealed && sources.stream().anyMatch(LiveSegment::isSealed);
        LiveSegment whole = LiveSegment.whole(merged, seals ? merged.buildSubstringIndex() : null);
        return snapshot -> install(snapshot.settings().substringIndex() ? whole : whole.withSubstrings(null), snapshot);
    }

    private Segment analyse() {
        List<Document> documents = new ArrayList<>();
        sources.forEach(source -> documents.addAll(source.documents()));
        return Segment.of(documents, settings, Allowance.UNLIMITED);
    }

    /** A source that has left the snapshot was deleted whole, or analysed again under new settings. */
    private Snapshot install(LiveSegment merged, Snapshot snapshot) {
        Map<Segment, DocSet> stillLive = new HashMap<>();
        List<LiveSegment> others = new ArrayList<>();
        int place = -1;
        for (LiveSegment current : snapshot.segments()) {
            if (sources.stream().anyMatch(source -> source.segment() == current.segment())) {
                stillLive.put(current.segment(), current.live());
                place = others.size();
            } else {
                others.add(current);
            }
        }
        if (place >= 0) {
            others.add(place, merged.without(deletedMeanwhile(merged.segment(), stillLive)));
        }
        return snapshot.rearranged(others);
    }

    private DocSet deletedMeanwhile(Segment merged, Map<Segment, DocSet> stillLive) {
        DocSet deleted = DocSet.none(merged.size());
        int mergedDoc = 0;
        for (LiveSegment source : sources) {
            DocSet then = source.live();
            DocSet now = stillLive.get(source.segment());
            for (int doc = then.next(0); doc != DocSet.END; doc = then.next(doc + 1), mergedDoc++) {
                if (now == null || !now.contains(doc)) {
                    deleted.add(mergedDoc);
                }
            }
        }
        return deleted;
    }
}
