/** Turns text into vectors, in this process or at an endpoint. It knows nothing of indexes. */
@NullMarked
package dev.strand.model;

import org.jspecify.annotations.NullMarked;
