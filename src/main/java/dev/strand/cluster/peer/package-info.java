/** Calls between nodes, and what each node knows of the others. */
@NullMarked
package dev.strand.cluster.peer;

import org.jspecify.annotations.NullMarked;
