package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.problem.Allowance;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Replaces neighbouring segments by one with their live documents.
 *
 * <p>It analyses them afresh. That costs less than the suffix array that follows, and leaves one way to make a segment.
 *
 * @param keepsSealed whether sealed segments are replaced by a sealed one, so that searches never fall back to a scan
 * @param cut makes one run of the documents, or several if there is no room to analyse them at once
 */
record Merge(
        List<LiveSegment> sources,
        IndexSettings settings,
        boolean keepsSealed,
        Function<List<Document>, List<List<Document>>> cut,
        long borrowedBytes)
        implements Chore {

    @Override
    public UnaryOperator<Snapshot> prepare() {
        List<LiveSegment> pieces = new ArrayList<>();
        int first = 0;
        for (Segment piece : analyse()) {
            pieces.add(completed(piece, first));
            first += piece.size();
        }
        return snapshot -> install(pieces, snapshot);
    }

    /** With all that was built for its sources. Takes the number of its first document among theirs. */
    private LiveSegment completed(Segment merged, int first) {
        sources.stream()
                .flatMap(source -> source.segment().columns().specsInUse().stream())
                .filter(spec -> spec.type() == null || spec.type() == settings.typeOf(spec.field()))
                .forEach(merged.columns()::get);
        Embedding embedding = Embedding.of(settings);
        if (embedding != null) {
            embedding.carryOver(sources, merged, first);
        }
        boolean seals = keepsSealed && sources.stream().anyMatch(LiveSegment::isSealed);
        return LiveSegment.whole(merged, seals ? merged.buildSubstringIndex() : null);
    }

    private List<Segment> analyse() {
        List<Document> documents = new ArrayList<>();
        sources.forEach(source -> documents.addAll(source.documents()));
        return cut.apply(documents).stream()
                .map(run -> Segment.of(run, settings, Allowance.UNLIMITED))
                .toList();
    }

    /** A source that has left the snapshot was deleted whole, or analysed again under new settings. */
    private Snapshot install(List<LiveSegment> pieces, Snapshot snapshot) {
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
        if (place < 0) {
            return snapshot.rearranged(others);
        }
        BitSet deleted = deletedMeanwhile(stillLive);
        int first = 0;
        for (LiveSegment piece : pieces) {
            int size = piece.segment().size();
            DocSet own = DocSet.none(size);
            deleted.get(first, first + size).stream().forEach(own::add);
            others.add(
                    place++, (snapshot.settings().substringIndex() ? piece : piece.withSubstrings(null)).without(own));
            first += size;
        }
        return snapshot.rearranged(others);
    }

    /** By their numbers among all that were merged. */
    private BitSet deletedMeanwhile(Map<Segment, DocSet> stillLive) {
        BitSet deleted = new BitSet();
        int mergedDoc = 0;
        for (LiveSegment source : sources) {
            DocSet then = source.live();
            DocSet now = stillLive.get(source.segment());
            for (int doc = then.next(0); doc != DocSet.END; doc = then.next(doc + 1), mergedDoc++) {
                deleted.set(mergedDoc, now == null || !now.contains(doc));
            }
        }
        return deleted;
    }
}
