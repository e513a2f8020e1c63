package dev.strand.query.pattern;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A pattern as a tree. Groups and flags have done their work, and are gone. */
sealed interface Node {

    /** The fewest characters of a match. */
    long shortest();

    /** About how many instructions it compiles to. A double, as nested repeats multiply past any whole number. */
    double size();

    Reach reach();

    /** Its characters and assertions. */
    default Stream<Node> leaves() {
        if (this instanceof Repeat repeat) {
            return repeat.body.leaves();
        }
        if (this instanceof Choice choice) {
            return choice.options.stream().flatMap(Node::leaves);
        }
        return this instanceof Sequence sequence ? sequence.parts.stream().flatMap(Node::leaves) : Stream.of(this);
    }

    /**
     * One character of some.
     *
     * @param folded what they all fold to, or null if that is too many
     */
    record Chars(Alphabet alphabet, @Nullable Set<String> folded) implements Node {

        @Override
        public long shortest() {
            return 1;
        }

        @Override
        public double size() {
            return 1;
        }

        @Override
        public Reach reach() {
            return new Reach(alphabet.hasOthers() ? 2 : 1, alphabet);
        }
    }

    enum Assertion implements Node {
        TEXT_START,
        TEXT_END,
        LINE_START,
        LINE_END,
        WORD_BOUNDARY,
        NO_WORD_BOUNDARY;

        boolean holds(CharSequence text, int at) {
            return switch (this) {
                case TEXT_START -> at == 0;
                case TEXT_END -> at == text.length();
                case LINE_START -> at == 0 || text.charAt(at - 1) == '\n';
                case LINE_END -> at == text.length() || text.charAt(at) == '\n';
                case WORD_BOUNDARY -> isInWord(text, at - 1) != isInWord(text, at);
                case NO_WORD_BOUNDARY -> isInWord(text, at - 1) == isInWord(text, at);
            };
        }

        @Override
        public long shortest() {
            return 0;
        }

        @Override
        public double size() {
            return 1;
        }

        @Override
        public Reach reach() {
            return Reach.NONE;
        }

        /** RE2's words are of ASCII. */
        private static boolean isInWord(CharSequence text, int at) {
            char unit = at < 0 || at == text.length() ? ' ' : text.charAt(at);
            return unit == '_' || (unit < Alphabet.ASCII && Character.isLetterOrDigit(unit));
        }
    }

    /** None of its parts is a sequence. */
    record Sequence(List<Node> parts) implements Node {

        static List<Node> partsOf(Node node) {
            return node instanceof Sequence sequence ? sequence.parts : List.of(node);
        }

        @Override
        public long shortest() {
            return parts.stream().mapToLong(Node::shortest).sum();
        }

        @Override
        public double size() {
            return Math.max(1, parts.stream().mapToDouble(Node::size).sum());
        }

        @Override
        public Reach reach() {
            return parts.stream().map(Node::reach).reduce(Reach.NONE, Reach::then);
        }
    }

    record Choice(List<Node> options) implements Node {

        @Override
        public long shortest() {
            return options.stream().mapToLong(Node::shortest).min().orElseThrow();
        }

        @Override
        public double size() {
            return options.size() + options.stream().mapToDouble(Node::size).sum();
        }

        @Override
        public Reach reach() {
            return options.stream().map(Node::reach).reduce(Reach.NONE, Reach::or);
        }
    }

    record Repeat(Node body, int least, int most, boolean isGreedy) implements Node {

        static final int ENDLESS = Integer.MAX_VALUE;

        @Override
        public long shortest() {
            return least * body.shortest();
        }

        @Override
        public double size() {
            double once = body.size();
            return most == ENDLESS
                    ? Math.max(1, least) * once + 1
                    : Math.max(1, most) * once + Math.max(0, most - least);
        }

        @Override
        public Reach reach() {
            return body.reach().times(most);
        }
    }
}
