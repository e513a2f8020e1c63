/**
 * An index that changes, made of segments that do not.
 *
 * <p>A {@link dev.strand.index.Snapshot} is the whole state at one moment, and each write makes a new one from the
 * last. {@link dev.strand.index.Index} holds the current snapshot and lets one writer at a time replace it; readers
 * take it without a lock. Segments stand in write order and only neighbours merge, so a document's place in the
 * snapshot is also its age.
 */
@NullMarked
package dev.strand.index;

import org.jspecify.annotations.NullMarked;
