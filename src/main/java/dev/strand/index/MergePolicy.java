package dev.strand.index;

import java.util.List;

/**
 * Chooses the run of neighbouring segments to merge next.
 *
 * <p>A run is worth merging when the result is some times larger than its largest member. Each document is then copied
 * a logarithmic number of times, and there are logarithmically many segments below full size.
 *
 * @param growth how many times larger the result must be
 * @param maxBytes the size that the result may have
 * @param maxDeletedShare a segment with more of its bytes deleted is rewritten, alone if need be
 */
record MergePolicy(double growth, long maxBytes, double maxDeletedShare) {

    /** For a writer, which merges only what takes milliseconds, so that tiny segments never pile up. */
    static MergePolicy inWriter(SegmentSizes sizes) {
        return new MergePolicy(4, 4 * sizes.small(), 1);
    }

    /** While writes keep coming, merges should be few. */
    static MergePolicy underLoad(SegmentSizes sizes) {
        return new MergePolicy(4, sizes.max(), 0.5);
    }

    /** Once writes pause, segments should be few. */
    static MergePolicy atRest(SegmentSizes sizes) {
        return new MergePolicy(1.25, sizes.max(), 0.2);
    }

    /** The run that grows most, or else a segment with too much deleted, or else nothing. */
    List<LiveSegment> choose(List<LiveSegment> segments) {
        List<LiveSegment> best = List.of();
        double bestGrowth = 0;
        for (int start = 0; start < segments.size(); start++) {
            long total = 0;
            long largest = 0;
            for (int end = start + 1; end <= segments.size(); end++) {
                total += segments.get(end - 1).sourceBytes();
                largest = Math.max(largest, segments.get(end - 1).sourceBytes());
                if (total > maxBytes) {
                    break;
                }
                double grown = (double) total / largest;
                if (grown >= growth && grown > bestGrowth) {
                    best = segments.subList(start, end);
                    bestGrowth = grown;
                }
            }
        }
        return best.isEmpty()
                ? segments.stream().filter(this::hasTooMuchDeleted).limit(1).toList()
                : best;
    }

    private boolean hasTooMuchDeleted(LiveSegment segment) {
        return segment.sourceBytes() < (1 - maxDeletedShare) * segment.segment().sourceBytes();
    }
}
