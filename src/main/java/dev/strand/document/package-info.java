/**
 * A document as stored, and what can be read from it or done to it.
 *
 * <p>The JSON is kept as it was sent, less the white space between tokens. It is never turned into a tree and written
 * out again: patches and projections move slices of the text, so every digit and escape survives.
 */
@NullMarked
package dev.strand.document;

import org.jspecify.annotations.NullMarked;
