/** Search and autocomplete. */
@NullMarked
package dev.strand.web.search;

import org.jspecify.annotations.NullMarked;
