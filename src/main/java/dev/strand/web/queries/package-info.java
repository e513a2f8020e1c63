/** Hot queries. */
@NullMarked
package dev.strand.web.queries;

import org.jspecify.annotations.NullMarked;
