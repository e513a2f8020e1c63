package dev.strand.index;

import dev.strand.Internal;
import dev.strand.index.segment.Segment;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The current snapshot of an index, and the turns that writers and chores take at replacing it. */
public final class Index {

    private final SegmentSizes sizes;
    private final ReentrantLock writeLock = new ReentrantLock();
    private volatile Snapshot snapshot;
    private volatile boolean frugal;
    private volatile Predicate<Segment> hasRoomToSeal = segment -> true;

    /** The segments that the background is working on, which a writer must not merge away. Guarded by the lock. */
    private List<Segment> claimed = List.of();

    public Index(IndexSettings settings) {
        this(settings, SegmentSizes.DEFAULT);
    }

    Index(IndexSettings settings, SegmentSizes sizes) {
        this(Snapshot.empty(settings, sizes), sizes);
    }

    Index(Snapshot snapshot, SegmentSizes sizes) {
        this.sizes = sizes;
        this.snapshot = snapshot;
    }

    /** The heap that the largest chore may need while it runs. */
    public static long choreBytes() {
        return 14 * SegmentSizes.DEFAULT.utmost();
    }

    /** Says whether memory is so short that even a few deleted documents are worth a rewrite. */
    public void setFrugal(boolean frugal) {
        this.frugal = frugal;
    }

    /** Other segments get no suffix array for now, and are scanned. */
    @Internal
    public void sealOnly(Predicate<Segment> withRoom) {
        this.hasRoomToSeal = withRoom;
    }

    /** The latest state. Never blocks. */
    public Snapshot snapshot() {
        return snapshot;
    }

    /** Applies a change with no other writer in between, and publishes the result. If it throws, nothing changes. */
    public Snapshot update(UnaryOperator<Snapshot> change) {
        return update(change, () -> {});
    }

    /** The same, with a commit as the last thing that can fail before the result is published. */
    public Snapshot update(UnaryOperator<Snapshot> change, Runnable commit) {
        writeLock.lock();
        try {
            Snapshot changed = mergeSmallSegments(change.apply(snapshot));
            commit.run();
            snapshot = changed;
            return changed;
        } finally {
            writeLock.unlock();
        }
    }

    /** Does all merges and builds all suffix arrays that are due, on this thread. For use without an optimizer. */
    public void optimize() {
        boolean worked;
        do {
            worked = runChore(true);
        } while (worked);
    }

    /** Whether a chore would be due if writes paused now. One that is running counts as due. */
    public boolean hasChores() {
        return nextChore(snapshot, true) != null;
    }

    /** Runs one chore, if any is due. Writers go on meanwhile. Only one thread may run chores at a time. */
    public boolean runChore(boolean atRest) {
        return runChore(atRest, Runnable::run);
    }

    /** The same. The part that needs heap is given to an executor that runs it on this thread, when there is room. */
    @Internal
    public boolean runChore(boolean atRest, Executor withRoom) {
        Chore chore = claimChore(atRest);
        if (chore == null) {
            return false;
        }
        AtomicReference<UnaryOperator<Snapshot>> result = new AtomicReference<>(UnaryOperator.identity());
        try {
            withRoom.execute(() -> result.set(chore.prepare()));
        } finally {
            finishChore(Objects.requireNonNull(result.get()));
        }
        return true;
    }

    @Nullable
    Chore claimChore(boolean atRest) {
        writeLock.lock();
        try {
            Chore chore = nextChore(snapshot, atRest);
            claimed = chore == null
                    ? List.of()
                    : chore.sources().stream().map(LiveSegment::segment).toList();
            return chore;
        } finally {
            writeLock.unlock();
        }
    }

    void finishChore(UnaryOperator<Snapshot> result) {
        update(current -> {
            claimed = List.of();
            return result.apply(current);
        });
    }

    private @Nullable Chore nextChore(Snapshot current, boolean atRest) {
        MergePolicy policy = atRest ? MergePolicy.atRest(sizes, current.segments()) : MergePolicy.underLoad(sizes);
        List<LiveSegment> run = (frugal && atRest ? policy.frugal() : policy).choose(current.segments());
        if (!run.isEmpty()) {
            return new Merge(
                    run,
                    current.settings(),
                    atRest && run.stream().map(LiveSegment::segment).allMatch(hasRoomToSeal));
        }
        // Under load, a segment that may still be merged is not worth sorting yet.
        double minBytes = atRest ? sizes.small() : sizes.max() / policy.growth();
        List<LiveSegment> fresh = current.segments().stream()
                .filter(segment -> current.settings().substringIndex() && !segment.isSealed())
                .filter(segment -> segment.sourceBytes() >= minBytes && hasRoomToSeal.test(segment.segment()))
                .sorted(Comparator.comparingLong(LiveSegment::sourceBytes).reversed())
                .toList();
        return fresh.isEmpty() ? null : new Seal(atRest ? Seal.fitting(fresh, sizes) : fresh.subList(0, 1));
    }

    private Snapshot mergeSmallSegments(Snapshot current) {
        List<LiveSegment> segments = current.segments();
        int unclaimed = segments.size();
        while (unclaimed > 0 && !claimed.contains(segments.get(unclaimed - 1).segment())) {
            unclaimed--;
        }
        List<LiveSegment> run = MergePolicy.inWriter(sizes).choose(segments.subList(unclaimed, segments.size()));
        return run.isEmpty()
                ? current
                : new Merge(run, current.settings(), false).prepare().apply(current);
    }
}
