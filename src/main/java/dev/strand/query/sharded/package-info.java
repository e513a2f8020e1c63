/**
 * Answers from an index whose documents are divided among shards, exactly as if they were not.
 *
 * <p>A {@link dev.strand.query.sharded.Question} is data: each shard answers it, and the answers merge in any grouping.
 * A ranked search takes three rounds. The first adds up the figures that scores rest on, the second finds each shard's
 * best under those sums, and the third fetches the documents of the page. Nothing here knows how a question travels.
 */
@NullMarked
package dev.strand.query.sharded;

import org.jspecify.annotations.NullMarked;
