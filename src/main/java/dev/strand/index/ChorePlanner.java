package dev.strand.index;

import dev.strand.index.segment.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Chooses an index's next chore: a merge if one is due, and else suffix arrays.
 *
 * <p>Every search pays for each segment. So while the heap has plenty to spare, chores borrow from it, and make larger
 * segments than their own room allows. One that must be rewritten when it no longer has is cut into pieces.
 *
 * @param frugal whether even a few deleted documents are worth a rewrite
 */
record ChorePlanner(SegmentSizes sizes, ChoreRoom room, boolean frugal, Predicate<Segment> hasRoomToSeal) {

    @Nullable
    Chore next(Snapshot snapshot, boolean atRest) {
        Merge merge = nextMerge(snapshot, atRest);
        return merge != null ? merge : nextSeal(snapshot, atRest);
    }

    private @Nullable Merge nextMerge(Snapshot snapshot, boolean atRest) {
        MergePolicy policy = atRest ? policyAtRest(snapshot) : MergePolicy.underLoad(sizes);
        List<LiveSegment> run = policy.choose(snapshot.segments());
        if (run.isEmpty()) {
            return null;
        }
        long loan = sizes.loanFor(run.stream().mapToLong(MergePolicy::weight).sum());
        // A longer run has been chosen by what can be spared, or needs no loan.
        if (run.size() == 1 && loan > 0 && !room.canSpare(loan)) {
            return new Merge(run, snapshot.settings(), false, sizes::splitFinely, 0);
        }
        boolean keepsSealed = atRest && run.stream().map(LiveSegment::segment).allMatch(hasRoomToSeal);
        return new Merge(run, snapshot.settings(), keepsSealed, List::of, loan);
    }

    private MergePolicy policyAtRest(Snapshot snapshot) {
        long bytes = snapshot.segments().stream().mapToLong(MergePolicy::weight).sum();
        long roomy = sizes.atRest(bytes, sizes.withLoan());
        MergePolicy policy =
                MergePolicy.atRest(room.canSpare(sizes.loanFor(roomy)) ? roomy : sizes.atRest(bytes, sizes.utmost()));
        return frugal ? policy.frugal() : policy;
    }

    private @Nullable Seal nextSeal(Snapshot snapshot, boolean atRest) {
        // Under load, a segment that may still be merged is not worth sorting yet.
        double minBytes = atRest
                ? sizes.small()
                : sizes.max() / MergePolicy.underLoad(sizes).growth();
        List<LiveSegment> fresh = snapshot.segments().stream()
                .filter(segment -> snapshot.settings().substringIndex() && !segment.isSealed())
                .filter(segment -> segment.sourceBytes() >= minBytes && hasRoomToSeal.test(segment.segment()))
                .sorted(Comparator.comparingLong(LiveSegment::sourceBytes).reversed())
                .toList();
        if (fresh.isEmpty()) {
            return null;
        }
        int most = atRest ? Math.min(fresh.size(), Runtime.getRuntime().availableProcessors()) : 1;
        for (int count = most; count > 1; count--) {
            List<LiveSegment> some = fresh.subList(0, count);
            // Sorting needs under half the heap that a merge does.
            long loan = sizes.loanFor(some.stream()
                            .mapToLong(live -> live.segment().sourceBytes())
                            .sum()
                    / 2);
            if (loan == 0 || room.canSpare(loan)) {
                return new Seal(some, loan);
            }
        }
        return new Seal(fresh.subList(0, 1), 0);
    }
}
