/** Word statistics. */
@NullMarked
package dev.strand.web.terms;

import org.jspecify.annotations.NullMarked;
