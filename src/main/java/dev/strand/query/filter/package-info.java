/** Narrowing, counting and ordering documents by their fields' values, all from columns. */
@NullMarked
package dev.strand.query.filter;

import org.jspecify.annotations.NullMarked;
