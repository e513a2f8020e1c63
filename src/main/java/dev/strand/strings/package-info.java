/**
 * String algorithms over plain bytes, with no idea of documents or Unicode.
 *
 * <p>Text reaches them as UTF-8, where byte order is code point order and a match can only start at the start of a
 * code point. {@link dev.strand.strings.Kmp} scans a text, {@link dev.strand.strings.SuffixArray} answers the same
 * question without a scan, and {@link dev.strand.strings.KeywordTrie} counts and completes words.
 */
@NullMarked
package dev.strand.strings;

import org.jspecify.annotations.NullMarked;
