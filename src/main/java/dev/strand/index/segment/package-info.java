/**
 * A segment: some documents, numbered from zero in the order they were written, with all that is derived from them.
 * It never changes once built, and needs nothing outside itself.
 *
 * <p>The searched values of each document are grouped by field into <i>slots</i>. The slots are laid end to end twice:
 * as folded bytes in {@code SegmentText}, for substrings, and as word positions in {@code InvertedIndex}. A gap follows
 * each value in both, so no match can span two. {@code FieldSlots} leads from a byte or a position back to its slot.
 *
 * <p>A posting is a document and the number of a <i>shape</i>: which fields have the term, and how often. With the
 * {@code FieldLengths}, that gives its frequency. A term's {@code Champions} are the documents where that is highest.
 *
 * <p>Sets of documents are {@link dev.strand.index.segment.DocSet}s, and 64 neighbouring documents, one machine word
 * of such a set, are a <i>block</i>.
 */
@NullMarked
package dev.strand.index.segment;

import org.jspecify.annotations.NullMarked;
