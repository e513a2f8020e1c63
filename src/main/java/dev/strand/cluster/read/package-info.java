/** Fan-out: choosing a version and a node for each shard, and putting questions to them. */
@NullMarked
package dev.strand.cluster.read;

import org.jspecify.annotations.NullMarked;
