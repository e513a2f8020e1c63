/** Indexes and their settings. */
@NullMarked
package dev.strand.web.indexes;

import org.jspecify.annotations.NullMarked;
