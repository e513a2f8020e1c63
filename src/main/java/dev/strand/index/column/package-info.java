/** One field's values for all documents of a segment, laid out for filters, facets and sorting. */
@NullMarked
package dev.strand.index.column;

import org.jspecify.annotations.NullMarked;
