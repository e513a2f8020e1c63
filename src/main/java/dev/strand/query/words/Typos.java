package dev.strand.query.words;

import dev.strand.analysis.Word;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.util.Comparator;
import java.util.List;

/** Finds what a misspelt word was meant to be. */
public final class Typos {

    /** The shortest words that may have one typo, and two. */
    public static final int LENGTH_FOR_ONE = 4;

    private static final int LENGTH_FOR_TWO = 8;

    // How unlikely each slip is, as a negative logarithm, on the same scale as a word's rarity. People mostly swap,
    // double and drop letters, and confuse vowels. They seldom get the first letter wrong.
    private static final double DOUBLING = 0;
    private static final double SWAP = 1;
    private static final double OMISSION = 1.5;
    private static final double VOWEL_FOR_VOWEL = 3;
    private static final double EXTRA_LETTER = 4;
    private static final double OTHER_LETTER = 5;
    private static final double AT_THE_START = 2.5;
    private static final double FREQUENCY_WEIGHT = 0.75;

    /** Longer words are told apart by frequency alone, as comparing them takes quadratic time. */
    private static final int MAX_COMPARED = 64;

    private Typos() {}

    /** All words at the least distance that is allowed and has any, likeliest first. */
    static List<Keyword> nearest(KeywordTrie words, Word typed, Census census) {
        int[] letters = typed.text().codePoints().toArray();
        if (letters.length < LENGTH_FOR_ONE || !typed.isAlphabetic()) {
            return List.of();
        }
        List<Keyword> near = census.words(() -> "one edit from " + typed.text(), () -> words.near(letters, 1));
        if (near.isEmpty() && letters.length >= LENGTH_FOR_TWO) {
            near = census.words(() -> "two edits from " + typed.text(), () -> words.near(letters, 2));
        }
        record Guess(Keyword word, double cost) {}
        return near.stream()
                .map(word -> new Guess(
                        word,
                        slips(word.folded().codePoints().toArray(), letters)
                                - FREQUENCY_WEIGHT * Math.log(word.documents())))
                .sorted(Comparator.comparingDouble(Guess::cost).thenComparing(Guess::word, Keyword::byKey))
                .map(Guess::word)
                .toList();
    }

    /** The cost of the likeliest slips that make the one word of the other: a weighted edit distance. */
    private static double slips(int[] meant, int[] typed) {
        if (typed.length > MAX_COMPARED) {
            return 0;
        }
        double[][] cost = new double[meant.length + 1][typed.length + 1];
        for (int i = 0; i <= meant.length; i++) {
            for (int j = i == 0 ? 1 : 0; j <= typed.length; j++) {
                double omitted = i == 0 ? Double.MAX_VALUE : cost[i - 1][j] + gap(meant, i - 1, OMISSION);
                double added = j == 0 ? Double.MAX_VALUE : cost[i][j - 1] + gap(typed, j - 1, EXTRA_LETTER);
                cost[i][j] = Math.min(Math.min(omitted, added), aligned(cost, meant, i, typed, j));
            }
        }
        return cost[meant.length][typed.length];
    }

    private static double aligned(double[][] cost, int[] meant, int i, int[] typed, int j) {
        if (i == 0 || j == 0) {
            return Double.MAX_VALUE;
        }
        if (meant[i - 1] == typed[j - 1]) {
            return cost[i - 1][j - 1];
        }
        double change = isVowel(meant[i - 1]) && isVowel(typed[j - 1]) ? VOWEL_FOR_VOWEL : OTHER_LETTER;
        double changed = cost[i - 1][j - 1] + change + (i == 1 ? AT_THE_START : 0);
        boolean swapped = i > 1 && j > 1 && meant[i - 1] == typed[j - 2] && meant[i - 2] == typed[j - 1];
        return swapped ? Math.min(changed, cost[i - 2][j - 2] + SWAP) : changed;
    }

    private static double gap(int[] word, int at, double usual) {
        if (at == 0) {
            return usual + AT_THE_START;
        }
        return word[at] == word[at - 1] ? DOUBLING : usual;
    }

    private static boolean isVowel(int letter) {
        return "aeiouy".indexOf(letter) >= 0;
    }
}
