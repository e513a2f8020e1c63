/** Writing, reading and exporting documents. */
@NullMarked
package dev.strand.web.documents;

import org.jspecify.annotations.NullMarked;
