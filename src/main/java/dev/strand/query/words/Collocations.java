package dev.strand.query.words;

import dev.strand.analysis.Word;
import java.util.ArrayList;
import java.util.List;

/**
 * Neighbours of a query that are probably one word, and score again where they are neighbours: two Chinese characters,
 * or a stop word that tells hits apart, as in {@code vitamin a} and {@code IT manager}.
 */
record Collocations(Expander expander, List<Chunk> chunks, boolean wantsBest) {

    // What each adds, in words of the same rarity.
    private static final float TOUCHING_CHARACTERS = 1;
    private static final float STOP_WORD = 0.5f;

    /** In a longer query, a stop word is grammar. */
    private static final int MAX_CHUNKS = 4;

    // A phrase costs by the documents of its rarer word. A search box, or a name, is worth more.
    private static final int CHEAP = 128;
    private static final int AFFORDABLE = 10_000;

    /** Their clauses, each given its bonus. */
    List<Clause> boosted() {
        List<Clause> clauses = new ArrayList<>(0);
        for (int i = 1; i < chunks.size(); i++) {
            Chunk first = chunks.get(i - 1);
            Chunk second = chunks.get(i);
            if (second.words().get(0).glued()) {
                clauses.add(pair(first, second).boost(TOUCHING_CHARACTERS));
            } else if (mayTell(first, second) || mayTell(second, first)) {
                clauses.add(pair(first, second).boost(STOP_WORD));
            }
        }
        for (Chunk chunk : chunks) {
            if (!chunk.isRequired() && chunks.size() <= MAX_CHUNKS && chunk.isInCapitals()) {
                clauses.add(
                        expander.phrase(chunk.words(), chunk.text().fields()).boost(STOP_WORD));
            }
        }
        return clauses;
    }

    private boolean mayTell(Chunk stopWord, Chunk neighbour) {
        if (chunks.size() > MAX_CHUNKS || !isLeftOut(stopWord) || isLeftOut(neighbour)) {
            return false;
        }
        boolean follows = neighbour.number() < stopWord.number();
        boolean isName = stopWord.isInCapitals()
                || (stopWord.number() == chunks.size() - 1
                        && stopWord.words().get(0).length() == 1);
        boolean isWorthIt = (wantsBest || isName)
                ? neighbour.documents() <= AFFORDABLE
                : neighbour.documents() <= CHEAP && !expander.isEverywhere(stopWord);
        return isWorthIt && (follows ? neighbour.isFollowedBy(stopWord) : stopWord.isFollowedBy(neighbour));
    }

    private static boolean isLeftOut(Chunk chunk) {
        return !chunk.isRequired() || chunk.isPerhapsStopWord();
    }

    private Clause pair(Chunk first, Chunk second) {
        List<Word> words = new ArrayList<>(first.words());
        words.addAll(second.words());
        return expander.phrase(words, second.text().fields());
    }
}
