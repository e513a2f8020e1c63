/**
 * The cluster's truth, in Kafka. {@code docs/cluster.md} gives the format of the records.
 *
 * <p>Documents are in one compacted topic, with a partition for each shard. All else is in a second, the catalog, which
 * has one partition. Every transaction ends with a {@link dev.strand.cluster.log.Head} in the catalog, and so makes a
 * numbered version of the whole cluster.
 */
@NullMarked
package dev.strand.cluster.log;

import org.jspecify.annotations.NullMarked;
