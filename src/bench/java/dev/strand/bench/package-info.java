/** Strand beside its peers, in one run. {@code docs/performance.md} gives the method. */
@NullMarked
package dev.strand.bench;

import org.jspecify.annotations.NullMarked;
