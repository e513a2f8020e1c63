/**
 * Shards and replicas on Kafka, which does the replication, the membership, the failure detection and the assignment.
 * {@link dev.strand.cluster.Node} puts the parts together, and {@code docs/cluster.md} states what they guarantee.
 */
@NullMarked
package dev.strand.cluster;

import org.jspecify.annotations.NullMarked;
