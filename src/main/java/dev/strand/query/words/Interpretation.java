package dev.strand.query.words;

import dev.strand.query.words.Survey.Found;
import java.util.List;

/**
 * How a query is read, as decided on the whole index.
 *
 * @param emoji those of the query. They rank, and are required only where there is no word.
 * @param tiers at least one. Each has the documents of those before it, and more.
 * @param missingWords how many chunks every match lacks
 */
record Interpretation(
        Clauses clauses,
        Expander expander,
        List<Chunk> chunks,
        List<Clause> emoji,
        List<Tier> tiers,
        int missingWords) {

    /** The matches up to a leniency. */
    record Tier(Leniency leniency, Found found) {}

    Tier first() {
        return tiers.get(0);
    }

    /** The one with all matches. */
    Tier last() {
        return tiers.get(tiers.size() - 1);
    }
}
