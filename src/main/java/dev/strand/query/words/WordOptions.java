package dev.strand.query.words;

/** How the text of a words query is read.  */
public record WordOptions(Match match, Syntax syntax, boolean prefix, boolean typos) {
    public enum Match {
        ALL,
        ANY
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

    /** Whether a word that no document has is replaced by its nearest words. */
    public WordOptions withTypos(boolean typos) {
        return new WordOptions(match, syntax, prefix, typos);
    }

    boolean needsAll() {
        return match == Match.ALL;
    }

    boolean isPlain() {
        return syntax == Syntax.PLAIN;
    }
}
