/** Strand, a search service. {@code docs/architecture.md} is the map of the packages below. */
@NullMarked
package dev.strand;

import org.jspecify.annotations.NullMarked;
