/**
 * A words query, from its text to scored documents.
 *
 * <p>{@code QueryLexer} and {@code QueryParser} give a tree of what was typed. {@code Expander} decides what is
 * looked up for its words: stems, synonyms, prefixes and corrections. {@code Planner} makes {@code Step}s of those,
 * which find the matches as bit sets, and {@code Ranker} finds the best of them.
 */
@NullMarked
package dev.strand.query.words;

import org.jspecify.annotations.NullMarked;
