package dev.strand.query;

/** How the text of a words query is read. Immutable. */
public final class WordOptions {

    public enum Match {
        ALL,
        ANY
    }

    public enum Syntax {
        FULL,
        PLAIN
    }

    public static final WordOptions DEFAULT = new WordOptions(Match.ALL, Syntax.FULL);

    private final Match match;
    private final Syntax syntax;

    private WordOptions(Match match, Syntax syntax) {
        this.match = match;
        this.syntax = syntax;
    }

    public WordOptions with(Match match) {
        return new WordOptions(match, syntax);
    }

    public WordOptions with(Syntax syntax) {
        return new WordOptions(match, syntax);
    }

    Match match() {
        return match;
    }

    Syntax syntax() {
        return syntax;
    }
}
