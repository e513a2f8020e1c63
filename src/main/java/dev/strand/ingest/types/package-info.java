/**
 * Finds the types that a batch shows. A type is set only where the values leave no doubt, and where it changes how some
 * value is read. All else is a note.
 */
@NullMarked
package dev.strand.ingest.types;

import org.jspecify.annotations.NullMarked;
