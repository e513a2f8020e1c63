package dev.strand.query;

import dev.strand.analysis.Word;
import java.util.List;

/** A words query as data. */
sealed interface Query {

    Query NOTHING = new Any(List.of());
    Query EVERYTHING = new All(List.of());

    /** One word, or several that stand one after the other. It is scored as one word with statistics of its own. */
    record Phrase(List<Word> words) implements Query {}

    record All(List<Query> parts) implements Query {}

    record Any(List<Query> parts) implements Query {}

    /** Matches as {@code query} does. The bonuses only add to the score. */
    record Boosted(Query query, List<Phrase> bonuses) implements Query {}
}
