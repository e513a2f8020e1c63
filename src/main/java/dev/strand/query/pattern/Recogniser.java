package dev.strand.query.pattern;

import dev.strand.query.pattern.Node.Assertion;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.automaton.Automata;
import org.apache.lucene.util.automaton.Automaton;
import org.apache.lucene.util.automaton.Operations;
import org.apache.lucene.util.automaton.TooComplexToDeterminizeException;
import org.apache.lucene.util.automaton.Transition;
import org.jspecify.annotations.Nullable;

/**
 * A pattern as a deterministic automaton, which Lucene's library builds: one look into a table for each character. It
 * may accept too much where it meets a character outside ASCII, or passes an assertion within the pattern.
 *
 * @param next for each state a row, with the start of another row or {@link #DEAD} for each symbol
 * @param leading the assertions before all characters, which are tested apart
 * @param isExact whether it has no assertions but those at the ends
 * @param takesLongest whether RE2 is known to prefer the longest match from a start
 */
record Recogniser(
        int[] next,
        boolean[] accepts,
        List<Assertion> leading,
        List<Assertion> trailing,
        boolean isExact,
        boolean takesLongest) {

    static final int START = 0;
    static final int DEAD = -1;

    private static final int OTHER = Alphabet.ASCII;
    private static final int ROW = OTHER + 1;

    // They keep the building within some milliseconds, and the table within half a megabyte.
    private static final int MAX_SIZE = 400;
    private static final int MAX_WORK = 2_000;
    private static final int MAX_STATES = 1_000;

    /** Null if it would be too large, as that of {@code a.{20}b} after {@code .*} is. */
    static @Nullable Recogniser of(Node pattern) {
        List<Node> parts = Node.Sequence.partsOf(pattern);
        List<Assertion> leading = assertionsStarting(parts);
        List<Node> backwards = new ArrayList<>(parts);
        Collections.reverse(backwards);
        List<Assertion> trailing = assertionsStarting(backwards);
        List<Node> middle = parts.subList(leading.size(), parts.size() - trailing.size());
        Automaton automaton = pattern.size() > MAX_SIZE ? null : deterministic(new Node.Sequence(middle));
        if (automaton == null || automaton.getNumStates() == 0 || automaton.getNumStates() > MAX_STATES) {
            return null;
        }
        boolean[] accepts = new boolean[automaton.getNumStates()];
        IntStream.range(0, accepts.length).forEach(state -> accepts[state] = automaton.isAccept(state));
        return new Recogniser(
                tableOf(automaton),
                accepts,
                leading,
                trailing,
                middle.stream().flatMap(Node::leaves).noneMatch(Assertion.class::isInstance),
                endsInAGreedyRun(middle));
    }

    int step(int state, char unit) {
        return next[state + Math.min(unit, OTHER)];
    }

    boolean mayStartAt(CharSequence text, int at) {
        return allHold(leading, text, at);
    }

    boolean mayEndAt(int state, CharSequence text, int at) {
        return accepts[state / ROW] && allHold(trailing, text, at);
    }

    private static boolean allHold(List<Assertion> assertions, CharSequence text, int at) {
        for (int i = 0; i < assertions.size(); i++) {
            if (!assertions.get(i).holds(text, at)) {
                return false;
            }
        }
        return true;
    }

    private static List<Assertion> assertionsStarting(List<Node> parts) {
        return parts.stream()
                .takeWhile(Assertion.class::isInstance)
                .map(Assertion.class::cast)
                .toList();
    }

    /** As {@code 0x\d+} does, after a part of one length. */
    private static boolean endsInAGreedyRun(List<Node> parts) {
        return parts.get(parts.size() - 1) instanceof Node.Repeat last
                && last.isGreedy()
                && last.body() instanceof Node.Chars
                && parts.subList(0, parts.size() - 1).stream().allMatch(Node.Chars.class::isInstance);
    }

    private static @Nullable Automaton deterministic(Node node) {
        try {
            return Operations.removeDeadStates(Operations.determinize(automatonOf(node), MAX_WORK));
        } catch (TooComplexToDeterminizeException tooLarge) {
            return null;
        }
    }

    private static Automaton automatonOf(Node node) {
        if (node instanceof Node.Chars chars) {
            return automatonOf(chars.alphabet());
        }
        if (node instanceof Node.Sequence sequence && !sequence.parts().isEmpty()) {
            return Operations.concatenate(
                    sequence.parts().stream().map(Recogniser::automatonOf).toList());
        }
        if (node instanceof Node.Choice choice) {
            return Operations.union(
                    choice.options().stream().map(Recogniser::automatonOf).toList());
        }
        if (node instanceof Node.Repeat repeat) {
            Automaton once = automatonOf(repeat.body());
            return repeat.most() == Node.Repeat.ENDLESS
                    ? Operations.repeat(once, repeat.least())
                    : Operations.repeat(once, repeat.least(), repeat.most());
        }
        return Automata.makeEmptyString();
    }

    private static Automaton automatonOf(Alphabet alphabet) {
        Automaton one = new Automaton();
        int from = one.createState();
        int to = one.createState();
        one.setAccept(to, true);
        for (int first = 0, end; first < ROW; first = end + 1) {
            for (end = first; end < ROW && alphabet.has(end); ) {
                end++;
            }
            if (end > first) {
                one.addTransition(from, to, first, end - 1);
            }
        }
        one.finishState();
        return one;
    }

    private static int[] tableOf(Automaton automaton) {
        int[] next = new int[automaton.getNumStates() * ROW];
        Arrays.fill(next, DEAD);
        Transition transition = new Transition();
        for (int state = 0; state < automaton.getNumStates(); state++) {
            for (int left = automaton.initTransition(state, transition); left > 0; left--) {
                automaton.getNextTransition(transition);
                Arrays.fill(
                        next, state * ROW + transition.min, state * ROW + transition.max + 1, transition.dest * ROW);
            }
        }
        return next;
    }
}
