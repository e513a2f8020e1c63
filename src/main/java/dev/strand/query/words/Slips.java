package dev.strand.query.words;

/** How likely it is that one word was typed for another. */
final class Slips {

    // How unlikely each slip is, as a negative logarithm, on the same scale as a word's rarity. People mostly swap,
    // double and drop letters, and confuse vowels. They seldom get the first letter wrong.
    private static final double DOUBLING = 0;
    static final double SWAP = 1;
    private static final double OMISSION = 1.5;
    private static final double VOWEL_FOR_VOWEL = 3;
    private static final double SIMILAR_SOUND = 3.5;
    private static final double EXTRA_VOWEL = 3;
    private static final double EXTRA_LETTER = 4;
    private static final double NEXT_KEY = 4.5;
    private static final double OTHER_LETTER = 5.5;
    private static final double AT_THE_START = 2.5;
    // Letters that are confused stand side by side.
    private static final String SOUNDS = " qkcsz dt mn gj bp fv ";
    private static final String KEYS = " qwertyuiop asdfghjkl zxcvbnm ";

    private static final double FREQUENCY_WEIGHT = 0.75;

    /** Longer words are told apart by frequency alone, as comparing them takes quadratic time. */
    private static final int MAX_COMPARED = 64;

    private Slips() {}

    /** What a word's rarity adds to its cost, on the scale of the slips. */
    static double rarity(long documents) {
        return -FREQUENCY_WEIGHT * Math.log((double) documents);
    }

    /** The cost of the likeliest slips that make the one word of the other: a weighted edit distance. */
    static double between(String meantWord, String typedWord) {
        int[] meant = codePoints(meantWord);
        int[] typed = codePoints(typedWord);
        if (typed.length > MAX_COMPARED) {
            return 0;
        }
        double[][] cost = new double[meant.length + 1][typed.length + 1];
        for (int i = 0; i <= meant.length; i++) {
            for (int j = i == 0 ? 1 : 0; j <= typed.length; j++) {
                double omitted = i == 0 ? Double.MAX_VALUE : cost[i - 1][j] + gap(meant, i - 1, OMISSION);
                double added = j == 0
                        ? Double.MAX_VALUE
                        : cost[i][j - 1] + gap(typed, j - 1, isVowel(typed[j - 1]) ? EXTRA_VOWEL : EXTRA_LETTER);
                cost[i][j] = Math.min(Math.min(omitted, added), aligned(cost, meant, i, typed, j));
            }
        }
        return cost[meant.length][typed.length];
    }

    /** A stream would take a third of the time of a comparison. */
    static int[] codePoints(String word) {
        int[] codePoints = new int[word.codePointCount(0, word.length())];
        for (int i = 0, at = 0; i < codePoints.length; at += Character.charCount(codePoints[i++])) {
            codePoints[i] = word.codePointAt(at);
        }
        return codePoints;
    }

    private static double aligned(double[][] cost, int[] meant, int i, int[] typed, int j) {
        if (i == 0 || j == 0) {
            return Double.MAX_VALUE;
        }
        if (meant[i - 1] == typed[j - 1]) {
            return cost[i - 1][j - 1];
        }
        double changed = cost[i - 1][j - 1] + change(meant[i - 1], typed[j - 1]) + (i == 1 ? AT_THE_START : 0);
        boolean swapped = i > 1 && j > 1 && meant[i - 1] == typed[j - 2] && meant[i - 2] == typed[j - 1];
        return swapped ? Math.min(changed, cost[i - 2][j - 2] + SWAP) : changed;
    }

    private static double change(int meant, int typed) {
        if (isVowel(meant) && isVowel(typed)) {
            return VOWEL_FOR_VOWEL;
        }
        if (areNeighbours(SOUNDS, meant, typed)) {
            return SIMILAR_SOUND;
        }
        return areNeighbours(KEYS, meant, typed) ? NEXT_KEY : OTHER_LETTER;
    }

    private static boolean areNeighbours(String letters, int first, int second) {
        int at = letters.indexOf(first);
        return at > 0 && (letters.charAt(at - 1) == second || letters.charAt(at + 1) == second);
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
