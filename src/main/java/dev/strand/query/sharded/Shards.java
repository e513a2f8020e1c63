package dev.strand.query.sharded;

import dev.strand.Internal;
import dev.strand.index.Snapshot;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/** All shards of an index, at one moment. */
public interface Shards {
    /** The merged answers of all. */
    <A> A ask(Question<A> question);

    /** The same, but those that cannot hold any of these ids may be left out. Takes at least one id. */
    <A> A askHolders(Collection<String> ids, Question<A> question);

    /** Null unless all shards are in this process, and then {@link Snapshot#across} them. */
    @Internal
    default @Nullable Snapshot whole() {
        return null;
    }

    /** What earlier searches have learnt of these same documents under these same settings. */
    @Internal
    default KnownFigures knownFigures() {
        return new KnownFigures();
    }
}
