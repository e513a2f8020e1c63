package dev.strand.query.words;

import dev.strand.analysis.Word;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One way to understand a chunk of a query, or a few neighbouring ones.
 *
 * @param from the number of the first chunk
 * @param clause the documents that have it
 * @param cost how unlikely it is among those of its leniency, as a negative logarithm
 */
record Reading(int from, int to, Wording wording, Clause clause, Leniency leniency, double cost) {

    /**
     * What a reading says.
     *
     * @param text how to show it, or null to show it as a document writes it
     * @param corrections the words that it replaces
     */
    record Wording(
            List<Word> words, boolean unfinished, @Nullable String text, List<Correction> corrections) {

        static Wording of(List<Word> words, boolean unfinished, @Nullable String text) {
            return new Wording(words, unfinished, text, List.of());
        }

        int letters() {
            return words.stream().mapToInt(Word::length).sum();
        }
    }

    Step step() {
        return new Step.Holding(clause);
    }
}
