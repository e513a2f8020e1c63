/** Matching without an index. */
@NullMarked
package dev.strand.web.match;

import org.jspecify.annotations.NullMarked;
