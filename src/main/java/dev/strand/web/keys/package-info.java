/** Scoped keys. */
@NullMarked
package dev.strand.web.keys;

import org.jspecify.annotations.NullMarked;
