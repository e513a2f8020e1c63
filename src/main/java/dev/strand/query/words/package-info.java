/**
 * A words query, from its text to scored documents.
 *
 * <ol>
 *   <li>{@code QueryLexer} and {@code QueryParser} give a tree of what was typed. {@code Planner} makes {@code Step}s
 *       of it, which find the matches as bit sets. Each word or phrase is a {@code Chunk}, and {@code Expander} decides
 *       what is looked up for it: the stems that {@code Inflector} gives, synonyms and prefixes.
 *   <li>A chunk has further {@code Reading}s, each with a {@code Leniency} and a cost. {@code Variants} and
 *       {@code Typos} propose them, and {@code Interpreter} lets the index decide how lenient to be. The result is an
 *       {@code Interpretation}: the matches, in tiers.
 *   <li>{@code Paraphrases} counts which readings the matches have. From those, {@code Explanation} words the reply and
 *       {@code Scoring} makes the clauses that score. {@code Ranking} puts the tiers in order, and a
 *       {@code Podium} lets {@code Preferences} decide between close hits.
 *   <li>{@code Ranker} finds the best of a tier. In each segment, a {@code SegmentRanker} takes matches from the top of
 *       each clause's {@code Descent}, and a {@code BatchScorer} scores them, until no other can reach the {@code Bar}.
 *       Where thousands score alike, {@code Crowds} takes them together.
 * </ol>
 *
 * <p>Where the first three steps would change nothing, a {@code PlainQuery} goes straight to the {@code Podium}.
 *
 * <p>Whatever is decided rests on a {@code Survey} of the whole index, before any filter. It asks a {@code Census} for
 * each figure, so a shard reads a query exactly as a single node does.
 */
@NullMarked
package dev.strand.query.words;

import org.jspecify.annotations.NullMarked;
