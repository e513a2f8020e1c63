/** Checksummed files of primitive arrays, for structures that are quicker to read than to build again. */
@NullMarked
package dev.strand.binary;

import org.jspecify.annotations.NullMarked;
