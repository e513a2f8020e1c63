/** Literal strings in a text: one needle by KMP, many by Aho-Corasick, with offsets into the text as it was sent. */
@NullMarked
package dev.strand.query.match;

import org.jspecify.annotations.NullMarked;
