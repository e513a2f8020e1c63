/** Routes for the operator. */
@NullMarked
package dev.strand.web.operations;

import org.jspecify.annotations.NullMarked;
