package dev.strand.index;

import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Gives fresh segments their suffix arrays, a core to each. */
record Seal(List<LiveSegment> sources, long borrowedBytes) implements Chore {

    @Override
    public UnaryOperator<Snapshot> prepare() {
        Map<Segment, SubstringIndex> built = sources.parallelStream()
                .map(LiveSegment::segment)
                .collect(Collectors.toMap(segment -> segment, Segment::buildSubstringIndex));
        return snapshot -> snapshot.settings().substringIndex() ? install(built, snapshot) : snapshot;
    }

    private static Snapshot install(Map<Segment, SubstringIndex> built, Snapshot snapshot) {
        return snapshot.rearranged(snapshot.segments().stream()
                .map(current -> built.containsKey(current.segment())
                        ? current.withSubstrings(built.get(current.segment()))
                        : current)
                .toList());
    }
}
