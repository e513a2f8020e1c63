package dev.strand.cluster.shard;

import dev.strand.cluster.log.Head;
import dev.strand.cluster.log.LogEnds;
import dev.strand.cluster.log.Registry;
import dev.strand.store.ShardStates;
import java.lang.System.Logger.Level;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes sure that the log continues what this node holds, and halts the node for good if it does not. */
final class Continuity {

    private static final System.Logger LOG = System.getLogger(Continuity.class.getName());

    private final ShardSet shards;
    private final History history;
    private final Bookmark bookmark;
    private final Supplier<LogEnds> ends;

    /** The newest version that shards have been taken towards. Null until the node has followed any. */
    private @Nullable Registry held;

    private volatile @Nullable Halt halt;

    Continuity(ShardSet shards, History history, ShardStates states, Supplier<LogEnds> ends) {
        this.shards = shards;
        this.history = history;
        this.bookmark = new Bookmark(states);
        this.ends = ends;
    }

    @Nullable
    Halt halt() {
        return halt;
    }

    /** Whether the shards must stay as they are. */
    boolean isFrozen() {
        Halt now = halt;
        return now != null && now.holdsLostWrites();
    }

    /** To be called before anything of a version is applied. */
    void approach(Registry target) {
        held = target;
        bookmark.moveTo(target);
    }

    /** Takes a reader at the end of the catalog, and returns the version to follow, unless the node is frozen. */
    Registry verify(LogReader log) {
        Registry latest = log.latest();
        if (isFrozen()) {
            return latest;
        }
        LogEnds now = ends.get();
        Registry own = held != null ? held : bookmark.registry(latest);
        boolean isContinued =
                own == null || (log.lineage().leadsTo(own.head(), latest.head()) && now.reach(own.head()));
        // Offsets are all that a directory from before bookmarks can be judged by.
        if (!isContinued || shards.isBeyond(now.cut(latest.head()))) {
            freeze(own != null ? own : latest, log);
        } else if (!now.reach(latest.head())) {
            announce(new Halt(Halt.Kind.TORN, Halt.NO_VERSION), latest.head());
            return latest.at(now.cut(latest.head()));
        }
        return latest;
    }

    /** For a frozen node: notices when the log goes on without it. */
    void watch(LogReader log) {
        Halt now = halt;
        if (now != null && held != null && now.kind() != kindOfLoss(held, log)) {
            announce(
                    new Halt(kindOfLoss(held, log), now.nextSeq()), log.latest().head());
        }
    }

    /** What is published is of one version. The shards themselves may be between two, and are the second choice. */
    private void freeze(Registry own, LogReader log) {
        History.Version published = history.latest();
        History.Version whole = new History.Version(own, ShardSet.partsOf(shards.whole()));
        long nextSeq;
        if (published != null
                && published.shards().keySet().containsAll(whole.shards().keySet())) {
            nextSeq = published.registry().head().nextSeq();
        } else {
            history.publish(whole);
            boolean isExact = shards.whole().stream().allMatch(shard -> shard.lagBehind(own.head()) == 0);
            nextSeq = isExact && !shards.isBeyond(own.head()) ? own.head().nextSeq() : Halt.NO_VERSION;
        }
        held = own;
        announce(new Halt(kindOfLoss(own, log), nextSeq), log.latest().head());
    }

    private void announce(Halt now, Head ofTheLog) {
        if (!now.equals(halt)) {
            LOG.log(Level.ERROR, now.explanation("this node") + " The log is at version " + ofTheLog.version() + ".");
        }
        halt = now;
    }

    private static Halt.Kind kindOfLoss(Registry own, LogReader log) {
        return log.lineage().hasWrittenWithout(own.head(), log.latest().head()) ? Halt.Kind.FORKED : Halt.Kind.AHEAD;
    }
}
