package dev.strand.query.pattern;

import dev.strand.query.pattern.Node.Assertion;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Builds the tree of a pattern, as RE2/J keeps its own to itself. Some faults it leaves for RE2/J to find. */
final class PatternParser {

    private static final Pattern REPEAT = Pattern.compile("[*+?]|\\{(0|[1-9]\\d{0,8})(,(0|[1-9]\\d{0,8})?)?}");
    private static final Pattern FLAGS = Pattern.compile("\\(\\?([imsU]*)(?:-([imsU]+))?([:)])");
    private static final Pattern GROUP = Pattern.compile("\\((?:\\?P?<\\w+>|(?!\\?))");
    private static final Pattern LOOK_AROUND = Pattern.compile("\\(\\?<?[=!]");
    private static final Map<String, Assertion> ESCAPED = Map.of(
            "\\A",
            Assertion.TEXT_START,
            "\\z",
            Assertion.TEXT_END,
            "\\b",
            Assertion.WORD_BOUNDARY,
            "\\B",
            Assertion.NO_WORD_BOUNDARY);

    /** Keeps all recursion over the tree, RE2/J's too, well within a thread's stack. */
    private static final int MAX_DEPTH = 100;

    private final PatternText in;
    private String flags;
    private int depth;

    private PatternParser(PatternText in, String flags) {
        this.in = in;
        this.flags = flags;
    }

    /** Takes the flags that are on at the start, as their letters. */
    static Node parse(PatternText in, String flags) {
        Node root = new PatternParser(in, flags).choice();
        if (in.hasMore()) {
            throw in.fault(in.at(), "has a ) that closes nothing");
        }
        return root;
    }

    private Node choice() {
        List<Node> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (in.take("|"));
        return options.size() == 1 ? options.get(0) : new Node.Choice(options);
    }

    private Node sequence() {
        List<Node> parts = new ArrayList<>();
        int endOfRepeat = -1;
        while (in.hasMore() && !in.isAt("|") && !in.isAt(")")) {
            int start = in.at();
            MatchResult repeat = in.take(REPEAT);
            if (repeat == null) {
                readInto(parts);
            } else if (parts.isEmpty()) {
                throw in.fault(start, "has a " + repeat.group() + " with nothing before it to repeat");
            } else if (start == endOfRepeat) {
                throw in.fault(start, "repeats a repeat. RE2's syntax has no possessive ones");
            } else {
                parts.add(repeated(parts.remove(parts.size() - 1), repeat));
                endOfRepeat = in.at();
            }
        }
        return new Node.Sequence(parts.stream()
                .flatMap(part -> Node.Sequence.partsOf(part).stream())
                .toList());
    }

    private Node repeated(Node body, MatchResult repeat) {
        boolean isGreedy = in.take("?") == isOn('U');
        if (repeat.group(1) == null) {
            return new Node.Repeat(
                    body,
                    repeat.group().equals("+") ? 1 : 0,
                    repeat.group().equals("?") ? 1 : Node.Repeat.ENDLESS,
                    isGreedy);
        }
        int least = Integer.parseInt(repeat.group(1));
        int most = repeat.group(2) == null
                ? least
                : repeat.group(3) == null ? Node.Repeat.ENDLESS : Integer.parseInt(repeat.group(3));
        return new Node.Repeat(body, least, Math.max(least, most), isGreedy);
    }

    private void readInto(List<Node> parts) {
        Assertion assertion = assertion();
        if (assertion != null) {
            parts.add(assertion);
        } else if (in.isAt("(")) {
            readGroupInto(parts);
        } else if (in.take("\\Q")) {
            while (in.hasMore() && !in.take("\\E")) {
                parts.add(new CharsReader(in, isOn('i')).readQuoted());
            }
        } else {
            parts.add(new CharsReader(in, isOn('i')).read(isOn('s')));
        }
    }

    private @Nullable Assertion assertion() {
        if (in.take("^")) {
            return isOn('m') ? Assertion.LINE_START : Assertion.TEXT_START;
        }
        if (in.take("$")) {
            return isOn('m') ? Assertion.LINE_END : Assertion.TEXT_END;
        }
        return ESCAPED.keySet().stream()
                .filter(in::take)
                .findFirst()
                .map(ESCAPED::get)
                .orElse(null);
    }

    private void readGroupInto(List<Node> parts) {
        int start = in.at();
        String outer = flags;
        MatchResult change = in.take(FLAGS);
        if (change != null) {
            flags += change.group(1);
            flags = change.group(2) == null ? flags : flags.replaceAll("[" + change.group(2) + "]", "");
            if (change.group(3).equals(")")) {
                return;
            }
        } else if (in.take(GROUP) == null) {
            throw in.fault(
                    start,
                    (in.take(LOOK_AROUND) == null ? "has a kind of group" : "has a lookahead or lookbehind,")
                            + " which RE2's syntax lacks");
        }
        if (++depth > MAX_DEPTH) {
            throw in.fault(start, "nests more than " + MAX_DEPTH + " groups");
        }
        parts.add(choice());
        if (!in.take(")")) {
            throw in.fault(start, "has a ( that is not closed");
        }
        depth--;
        flags = outer;
    }

    private boolean isOn(char flag) {
        return flags.indexOf(flag) >= 0;
    }
}
