/** Completing what a user is typing: from the words of the documents, a field's values, or earlier queries. */
@NullMarked
package dev.strand.query.suggest;

import org.jspecify.annotations.NullMarked;
