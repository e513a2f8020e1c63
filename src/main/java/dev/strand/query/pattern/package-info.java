/**
 * Regular expressions. RE2/J says what a pattern means, and this package spares it nearly all of the reading.
 *
 * <p>Any match of {@code \w+_(lock|mutex)\(} holds {@code _lock(} or {@code _mutex(}: that is its {@link
 * dev.strand.query.pattern.Clue}. The suffix array finds those, and a match can start no further back than word
 * characters {@link dev.strand.query.pattern.Reach reach}. From each such start a table-driven {@link
 * dev.strand.query.pattern.Recogniser} says yes or no, and only where it is in doubt is RE2/J asked.
 */
@NullMarked
package dev.strand.query.pattern;

import org.jspecify.annotations.NullMarked;
