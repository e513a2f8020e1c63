package dev.strand.query.words;

/** How the text of a words query is read.  */
public record WordOptions(Match match, Syntax syntax, boolean prefix, boolean typos, TypoRules typoRules) {
    public enum Match {
        ALL,
        ANY,
        /** The hits of {@link #ALL}, and then forgiven ones. If there are none, those that lack the fewest words. */
        BEST
    }

    public enum Syntax {
        FULL,
        PLAIN,
        /** Words, quoted phrases and {@code -word}. */
        SIMPLE
    }

    public static final WordOptions DEFAULT = new WordOptions(Match.ALL, Syntax.FULL, false, true);

    public WordOptions(Match match, Syntax syntax, boolean prefix, boolean typos) {
        this(match, syntax, prefix, typos, TypoRules.USUAL);
    }

    public WordOptions with(Match match) {
        return new WordOptions(match, syntax, prefix, typos, typoRules);
    }

    public WordOptions with(Syntax syntax) {
        return new WordOptions(match, syntax, prefix, typos, typoRules);
    }

    /** Whether the last word matches every word that it starts. */
    public WordOptions withPrefix(boolean prefix) {
        return new WordOptions(match, syntax, prefix, typos, typoRules);
    }

    /** Whether other ways to write the words, and typos, are forgiven. */
    public WordOptions withTypos(boolean typos) {
        return new WordOptions(match, syntax, prefix, typos, typoRules);
    }

    boolean needsAll() {
        return match != Match.ANY;
    }

    boolean wantsBest() {
        return match == Match.BEST;
    }
}
