package dev.strand.index;

import dev.strand.Internal;
import dev.strand.index.segment.Segment;
import java.util.List;
import java.util.Objects;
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
    private volatile ChoreRoom room = ChoreRoom.NO_LOANS;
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
        return SegmentSizes.HEAP_PER_BYTE * SegmentSizes.DEFAULT.utmost();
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

    @Internal
    public void runChoresIn(ChoreRoom room) {
        this.room = room;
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
        Chore chore = claimChore(atRest);
        if (chore == null) {
            return false;
        }
        AtomicReference<UnaryOperator<Snapshot>> result = new AtomicReference<>(UnaryOperator.identity());
        try {
            room.runChore(chore.borrowedBytes(), () -> result.set(chore.prepare()));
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
        return new ChorePlanner(sizes, room, frugal, hasRoomToSeal).next(current, atRest);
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
                : new Merge(run, current.settings(), false, List::of, 0)
                        .prepare()
                        .apply(current);
    }
}
