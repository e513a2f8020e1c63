/**
 * Writes. They all go through one node, which Kafka picks and fences. It only checks them and sends them on; reading
 * the request and indexing are spread over the cluster. That one order is what makes a patch safe, a batch atomic
 * across shards, and "oldest write first" mean the same as on a single node.
 */
@NullMarked
package dev.strand.cluster.write;

import org.jspecify.annotations.NullMarked;
