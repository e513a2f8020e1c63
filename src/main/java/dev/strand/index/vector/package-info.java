/**
 * What documents mean, as vectors. A document has one for each of its passages, in two forms: a byte for each
 * dimension, and just their signs. A search compares all signs, and works out the cosine for the nearest
 * few hundred.
 */
@NullMarked
package dev.strand.index.vector;

import org.jspecify.annotations.NullMarked;
