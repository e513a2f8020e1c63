package dev.strand.query.pattern;

import com.ibm.icu.text.UnicodeSet;
import dev.strand.analysis.Folding;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what stands for one character: itself, an escape, a dot or a class. RE2/J is asked which of ASCII it takes. */
final class CharsReader {

    private static final Pattern NAMED = Pattern.compile("\\\\(?:[dDsSwW]|[pP](?:\\{[^}]*}|.))");
    private static final Pattern NAMED_IN_CLASS = Pattern.compile(NAMED.pattern() + "|\\[:.*?:]");
    private static final Pattern NAMED_IN_ASCII = Pattern.compile("\\\\[dsw]|\\[:\\w+:]");
    private static final Pattern NUMBERED =
            Pattern.compile("x\\{0*(\\p{XDigit}{1,6})}|x(\\p{XDigit}{2})|(0[0-7]{0,2}|[1-7][0-7]{1,2})");
    private static final String CONTROL_NAMES = "afnrtv";
    private static final String CONTROLS = "\007\f\n\r\t\013";
    private static final String ALL_OF_ASCII =
            new String(IntStream.range(0, Alphabet.ASCII).toArray(), 0, Alphabet.ASCII);

    /** They have cases outside ASCII, such as the Kelvin sign. */
    private static final String WITH_OTHER_CASES = "iks";

    /** Old Cyrillic letters. RE2/J 1.8 looks for their other cases for ever, so it is told those. */
    private static final UnicodeSet ENDLESS_CASES = new UnicodeSet(0x1C80, 0x1C88).freeze();

    private final PatternText in;
    private final int start;
    private final boolean ignoresCase;
    private final UnicodeSet listed = new UnicodeSet();
    private final List<String> named = new ArrayList<>(0);
    private boolean isNegated;

    /** For one character, from the present place on. */
    CharsReader(PatternText in, boolean ignoresCase) {
        this.in = in;
        this.start = in.at();
        this.ignoresCase = ignoresCase;
    }

    Node.Chars read(boolean dotTakesLineBreaks) {
        if (in.take(".")) {
            return new Node.Chars(Alphabet.of(character -> dotTakesLineBreaks || character != '\n', true), null);
        }
        if (in.take("[")) {
            isNegated = in.take("^");
            do {
                readItem();
            } while (!in.take("]"));
        } else if (!takeNamed(NAMED)) {
            listed.add(readCodePoint());
        }
        return finish(UnaryOperator.identity());
    }

    /** Between {@code \Q} and {@code \E}. */
    Node.Chars readQuoted() {
        listed.add(in.takeCodePoint());
        return finish(replacement -> "\\E" + replacement + "\\Q");
    }

    private void readItem() {
        if (!takeNamed(NAMED_IN_CLASS)) {
            int first = readCodePoint();
            int last = !in.isAt("-]") && in.take("-") ? readCodePoint() : first;
            if (last < first) {
                throw in.fault(start, "has a range that ends before it starts");
            }
            listed.add(first, last);
        }
    }

    private boolean takeNamed(Pattern names) {
        MatchResult name = in.take(names);
        return name != null && named.add(name.group());
    }

    private int readCodePoint() {
        int backslash = in.at();
        boolean isEscaped = in.take("\\");
        if (!in.hasMore()) {
            throw in.fault(start, isEscaped ? "ends in a backslash" : "has a [ that is not closed");
        }
        MatchResult number = isEscaped ? in.take(NUMBERED) : null;
        if (number != null) {
            String hex = number.group(1) != null ? number.group(1) : number.group(2);
            // RE2/J refuses a larger one.
            return Math.min(
                    Character.MAX_CODE_POINT,
                    hex != null ? Integer.parseInt(hex, 16) : Integer.parseInt(number.group(3), 8));
        }
        int codePoint = in.takeCodePoint();
        if (!isEscaped || codePoint >= Alphabet.ASCII || !Character.isLetterOrDigit(codePoint)) {
            return codePoint;
        }
        if (CONTROL_NAMES.indexOf(codePoint) < 0) {
            String kind = Character.isDigit(codePoint) || codePoint == 'k' ? "back reference" : "escape";
            throw in.fault(backslash, "has the " + kind + " " + in.since(backslash) + ", which RE2's syntax lacks");
        }
        return CONTROLS.charAt(CONTROL_NAMES.indexOf(codePoint));
    }

    private Node.Chars finish(UnaryOperator<String> inPlace) {
        if (ignoresCase) {
            listed.closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE);
        }
        UnicodeSet others = new UnicodeSet(listed).remove(0, Alphabet.ASCII - 1);
        boolean isOpen = isNegated || !named.stream().allMatch(NAMED_IN_ASCII.asMatchPredicate());
        IntPredicate ascii = named.isEmpty() ? character -> listed.contains(character) != isNegated : askedOfRe2()::get;
        if (ignoresCase && others.containsSome(ENDLESS_CASES)) {
            in.replaceSince(start, inPlace.apply(spelt()));
        }
        Alphabet alphabet = Alphabet.of(
                ascii,
                isOpen
                        || !others.isEmpty()
                        || (ignoresCase && WITH_OTHER_CASES.chars().anyMatch(ascii)));
        return new Node.Chars(
                alphabet, isOpen || others.size() > 2 * Clues.MAX_LITERALS ? null : folded(alphabet, others));
    }

    private BitSet askedOfRe2() {
        BitSet taken = new BitSet();
        com.google.re2j.Matcher matcher = com.google.re2j.Pattern.compile(
                        (ignoresCase ? "(?i)[" : "[") + String.join("", named) + "]")
                .matcher(ALL_OF_ASCII);
        while (matcher.find()) {
            taken.set(matcher.start());
        }
        for (int character = 0; character < Alphabet.ASCII; character++) {
            taken.set(character, (taken.get(character) || listed.contains(character)) != isNegated);
        }
        return taken;
    }

    /** As a class that lists all cases. */
    private String spelt() {
        StringBuilder spelt = new StringBuilder(isNegated ? "(?-i:[^" : "(?-i:[").append(String.join("", named));
        listed.ranges()
                .forEach(range -> spelt.append("\\x{%x}-\\x{%x}".formatted(range.codepoint, range.codepointEnd)));
        return spelt + "])";
    }

    private static @Nullable Set<String> folded(Alphabet alphabet, UnicodeSet others) {
        Set<String> folded = IntStream.concat(alphabet.ascii(), others.codePointStream())
                .mapToObj(Folding::foldAlone)
                .collect(Collectors.toSet());
        // Two halves of a surrogate pair that are matched apart must not be joined into a literal.
        return folded.size() > Clues.MAX_LITERALS
                        || others.containsSome(Character.MIN_SURROGATE, Character.MAX_SURROGATE)
                ? null
                : folded;
    }
}
