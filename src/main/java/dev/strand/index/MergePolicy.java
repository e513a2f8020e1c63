package dev.strand.index;

import dev.strand.index.segment.Segment;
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

    private static final long USUAL_EXPANSION = 4;
    private static final long MIN_VARIED_BYTES = 1 << 20;

    /** A run in the middle that grows a little more would leave a remnant on each side. */
    private static final double EARLIER_PREFERRED = 1.25;

    /** For a writer, which merges only what takes milliseconds, so that tiny segments never pile up. */
    static MergePolicy inWriter(SegmentSizes sizes) {
        return new MergePolicy(4, 4 * sizes.small(), 1);
    }

    /** While writes keep coming, merges should be few. */
    static MergePolicy underLoad(SegmentSizes sizes) {
        return new MergePolicy(4, sizes.max(), 0.5);
    }

    /** Once writes pause, segments should be few. */
    static MergePolicy atRest(long maxBytes) {
        return new MergePolicy(1.25, maxBytes, 0.2);
    }

    /** When memory is short, a delete should free some. */
    MergePolicy frugal() {
        return new MergePolicy(growth, maxBytes, 0.01);
    }

    /** The run that grows most, or else a segment with too much deleted, or else nothing. */
    List<LiveSegment> choose(List<LiveSegment> segments) {
        List<LiveSegment> best = List.of();
        double bestGrowth = 0;
        for (int start = 0; start < segments.size(); start++) {
            long total = 0;
            long largest = 0;
            double toBeat = bestGrowth * EARLIER_PREFERRED;
            for (int end = start + 1; end <= segments.size(); end++) {
                long weight = weight(segments.get(end - 1));
                total += weight;
                largest = Math.max(largest, weight);
                if (total > maxBytes) {
                    break;
                }
                double grown = (double) total / largest;
                if (grown >= growth && grown > toBeat) {
                    best = segments.subList(start, end);
                    bestGrowth = grown;
                    toBeat = grown;
                }
            }
        }
        return best.isEmpty()
                ? segments.stream().filter(this::hasTooMuchDeleted).limit(1).toList()
                : best;
    }

    /** The live JSON's size, unless the text is so varied that its index, and so its merge, is unusually large. */
    static long weight(LiveSegment live) {
        Segment segment = live.segment();
        boolean varied = segment.memoryBytes() > Math.max(MIN_VARIED_BYTES, USUAL_EXPANSION * segment.sourceBytes());
        return varied ? segment.memoryBytes() * live.size() / segment.size() / USUAL_EXPANSION : live.sourceBytes();
    }

    private boolean hasTooMuchDeleted(LiveSegment segment) {
        return segment.sourceBytes() < (1 - maxDeletedShare) * segment.segment().sourceBytes();
    }
}
