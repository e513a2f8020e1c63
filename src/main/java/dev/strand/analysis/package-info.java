/**
 * From text as people write it to the bytes that are searched, and back.
 *
 * <p>{@link dev.strand.analysis.Folding} makes equal spellings identical, one character at a time, and returns a
 * {@link dev.strand.analysis.MappedText} that knows where each byte came from. Substring search runs on those bytes;
 * {@link dev.strand.analysis.WordScanner} splits them into words. Documents and queries take the same path.
 */
@NullMarked
package dev.strand.analysis;

import org.jspecify.annotations.NullMarked;
