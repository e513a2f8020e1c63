package dev.strand.query.sharded;

import java.util.Collection;

/** All shards of an index, at one moment. */
public interface Shards {
    /** The merged answers of all. */
    <A> A ask(Question<A> question);

    /** The same, but those that cannot hold any of these ids may be left out. Takes at least one id. */
    <A> A askHolders(Collection<String> ids, Question<A> question);
}
