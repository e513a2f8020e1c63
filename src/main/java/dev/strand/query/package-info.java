/**
 * Questions to a snapshot. {@link dev.strand.query.Search} is the way in.
 *
 * <p>A search has two stages. The first finds every matching document, as one bit set for each segment, and so has the
 * exact total. The second picks the page: for words the best scores, leaving unscored whatever cannot reach them, and
 * otherwise the oldest writes.
 */
@NullMarked
package dev.strand.query;

import org.jspecify.annotations.NullMarked;
