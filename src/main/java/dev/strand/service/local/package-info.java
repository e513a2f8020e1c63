/**
 * The indexes that this process holds, and the order of a write to one. On a single node they are all that there is.
 * In a cluster they are the parts of its shards.
 */
@NullMarked
package dev.strand.service.local;

import org.jspecify.annotations.NullMarked;
