/** This node's shards: following the log into them, and keeping their recent versions for readers. */
@NullMarked
package dev.strand.cluster.shard;

import org.jspecify.annotations.NullMarked;
