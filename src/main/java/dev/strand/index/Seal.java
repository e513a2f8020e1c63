package dev.strand.index;

import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Gives fresh segments their suffix arrays, a core to each. */
record Seal(List<LiveSegment> sources) implements Chore {

    /** Sorting needs under half the heap that a merge does, so this many of the largest segments fit in its room. */
    private static final int LARGEST_AT_ONCE = 2;

    /** As many of the first of some segments as there are cores and room for. */
    static List<LiveSegment> fitting(List<LiveSegment> fresh, SegmentSizes sizes) {
        int count = 1;
        long room = LARGEST_AT_ONCE * sizes.utmost() - fresh.get(0).segment().sourceBytes();
        for (; count < Math.min(fresh.size(), Runtime.getRuntime().availableProcessors()); count++) {
            room -= fresh.get(count).segment().sourceBytes();
            if (room < 0) {
                break;
            }
        }
        return fresh.subList(0, count);
    }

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
