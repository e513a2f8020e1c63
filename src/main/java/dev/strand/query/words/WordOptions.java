package dev.strand.query.words;

/** How the text of a words query is read.  */
public record WordOptions(Match match, Syntax syntax, boolean prefix, boolean typos) {
    public enum Match {
        ALL,
        ANY,
        /** The hits of {@link #ALL}, and then forgiven ones. If there are none, those that lack the fewest words. */
        BEST
    }

    public enum Syntax {
        FULL,
        PLAIN
    }

    public static final WordOptions DEFAULT = new WordOptions(Match.ALL, Syntax.FULL, false, true);

    public WordOptions with(Match match) {
        return new WordOptions(match, syntax, prefix, typos);
    }

    public WordOptions with(Syntax syntax) {
        return new WordOptions(match, syntax, prefix, typos);
    }

    /** Whether the last word matches every word that it starts. */
    public WordOptions withPrefix(boolean prefix) {
        return new WordOptions(match, syntax, prefix, typos);
    }

    /** Whether other ways to write the words, and typos, are forgiven. */
    public WordOptions withTypos(boolean typos) {
        return new WordOptions(match, syntax, prefix, typos);
    }

    boolean needsAll() {
        return match != Match.ANY;
    }

    boolean wantsBest() {
        return match == Match.BEST;
    }

    boolean isPlain() {
        return syntax == Syntax.PLAIN;
    }
}
