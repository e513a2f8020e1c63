package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.strand.analysis.Folding;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Deadline;
import dev.strand.problem.Refusal;
import dev.strand.query.match.Span;
import dev.strand.query.pattern.Matching;
import dev.strand.query.pattern.Regex;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The twin runs RE2/J over every value of every document. */
class RegexSearchTest {

    private static final List<String> ASCII =
            List.of("a", "a", "b", "A", "s", "S", "k", "i", "1", " ", "\n", "-", "ab", "ss", "fi");
    private static final List<String> CLASSES = List.of(
            ".",
            "\\w",
            "\\W",
            "\\d",
            "\\s",
            "\\S",
            "[ab]",
            "[^a]",
            "[a-s]",
            "[^\\sb]",
            "[[:upper:]1]",
            "\\pL",
            "\\p{Han}",
            "[éß-]",
            "[]a]",
            "\\x{212A}",
            "\\141",
            "(?s:.)");
    private static final List<String> ASSERTIONS = List.of("^", "$", "\\b", "\\B", "\\A", "\\z", "(?-m:^)");
    private static final List<String> REPEATS =
            List.of("*", "+", "?", "*?", "+?", "??", "{2}", "{1,3}", "{2,}", "{0,2}?");

    @Duel
    void freshAndSealedSegmentsAgreeWithAPlainScan(Dice dice) {
        List<String> foreign = Stream.of(ASCII, Dice.TRICKY, List.of("\u212A", "ſ", "ı"))
                .flatMap(List::stream)
                .toList();
        Churn churn = new Churn(dice, 150, id -> {
            List<String> pieces = dice.nextInt(3) == 0 ? foreign : ASCII;
            // The padding makes literals rare enough to be looked up.
            return Json.document(
                    id,
                    "text",
                    dice.text(pieces, 0, 25) + dice.text(ASCII, 0, 70) + dice.text(pieces, 0, 2),
                    "pad",
                    "~".repeat(dice.nextInt(400)),
                    "tags",
                    dice.list(0, 2, () -> dice.text(pieces, 0, 4)));
        });
        Set<Boolean> sealedOrNot = new HashSet<>();
        int withHits = 0;
        for (int step = 0; step < 1_500; step++) {
            if (step % 3 == 0) {
                churn.step();
            }
            churn.snapshot().segments().forEach(segment -> sealedOrNot.add(segment.substrings() != null));
            List<String> pieces = dice.nextInt(3) == 0 ? foreign : ASCII;
            String pattern = pattern(dice, pieces, 2)
                    + (dice.nextBoolean() ? literal(dice, pieces) : dice.pick(CLASSES))
                    + pattern(dice, pieces, 2);
            withHits += compare(
                            churn,
                            pattern,
                            dice.nextBoolean(),
                            dice.pick(List.of(List.of(), List.of(), List.of("tags"))))
                    ? 1
                    : 0;
        }
        assertThat(sealedOrNot).hasSize(2);
        assertThat(withHits).isGreaterThan(300);
    }

    /** What the clues rest on: the index cannot tell apart what RE2/J takes for the cases of one letter. */
    @Test
    void allCasesOfALetterAreFound() {
        List<String> letters = IntStream.rangeClosed(0, Character.MAX_CODE_POINT)
                .filter(letter -> Character.toLowerCase(letter) != letter || Character.toUpperCase(letter) != letter)
                .mapToObj(Character::toString)
                .toList();
        for (String letter : letters) {
            Regex regex = Regex.of(letter, false);
            int codePoint = letter.codePointAt(0);
            for (int other : new int[] {Character.toLowerCase(codePoint), Character.toUpperCase(codePoint)}) {
                String text = Character.toString(other);
                long found = regex.in(text, 0, Deadline.NEVER).everywhere().count();
                assertThat(found == 0
                                || regex.clue()
                                        .holds(clue -> Arrays.equals(
                                                clue.folded().pattern(),
                                                Folding.fold(text).bytes())))
                        .as(letter)
                        .isTrue();
                assertThat(found == 1 || "İı".contains(letter)).as(letter).isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"(a+)+b", "(a|aa)*c", ".*.*.*.*b", "a*a{30}b", "(.*a){12}b", "\\w+\\b\\w"})
    void takesLinearTimeWhereBacktrackingWouldNeverEnd(String pattern) {
        int[] reads = {0};
        CharSequence text = new CharSequence() {
            @Override
            public int length() {
                return 20_000;
            }

            @Override
            public char charAt(int index) {
                reads[0]++;
                return 'a';
            }

            @Override
            public CharSequence subSequence(int start, int end) {
                return "a".repeat(end - start);
            }
        };
        assertThat(Regex.of(pattern, false)
                        .in(text, 0, Deadline.NEVER)
                        .everywhere()
                        .count())
                .isZero();
        assertThat(reads[0]).isLessThan(50 * text.length());
    }

    @Test
    void theTimeLimitStopsRe2WithinOneValue() {
        Matching matching =
                Regex.of("(.*a){500}b", false).in("a".repeat(5_000_000), 0, new Deadline(Duration.ofMillis(1)));
        assertThatThrownBy(matching::everywhere).isInstanceOf(Refusal.class).hasMessageContaining("search-time");
    }

    @Duel
    void anyTextIsAPatternToBothOrToNeither(Dice dice) {
        List<String> pieces = List.of(
                "a",
                "1",
                "(",
                ")",
                "(?",
                "i",
                "-",
                ":",
                "P<n>",
                "[",
                "]",
                "^",
                "[:alpha:]",
                "{",
                "}",
                ",",
                "*",
                "?",
                "|",
                "\\",
                "\\Q",
                "\\E",
                "x",
                "p",
                "L",
                "0",
                "é");
        for (int round = 0; round < 20_000; round++) {
            String pattern = "a" + dice.text(pieces, 1, 7);
            String text = dice.text(pieces, 0, 8) + "a" + dice.text(pieces, 0, 4) + pattern;
            List<Span> expected = null;
            try {
                expected = spans(Pattern.compile(pattern, Pattern.MULTILINE), text);
                assertThat(Regex.of(pattern, true)
                                .in(text, 100, Deadline.NEVER)
                                .everywhere()
                                .listed())
                        .as(pattern)
                        .isEqualTo(expected);
            } catch (com.google.re2j.PatternSyntaxException malformed) {
                assertThatThrownBy(() -> Regex.of(pattern, true), pattern).isInstanceOf(Refusal.class);
            } catch (Refusal refusal) {
                assertThat(refusal.detail()).as(pattern).containsAnyOf("empty string", "too large");
            }
        }
    }

    /** Flags and an empty quote are no part of their own, but they do part two repeats. */
    @Test
    void aRepeatMayBeRepeatedAcrossWhatMatchesNothing() {
        for (String pattern : List.of("ab?(?i)*c", "ab{2}\\Q\\E+c", "ab+?(?){2}")) {
            String text = "ac abbc abbbbc";
            assertThat(Regex.of(pattern, true)
                            .in(text, 100, Deadline.NEVER)
                            .everywhere()
                            .listed())
                    .as(pattern)
                    .isNotEmpty()
                    .isEqualTo(spans(Pattern.compile(pattern), text));
        }
    }

    private static boolean compare(Churn churn, String pattern, boolean exact, List<String> fields) {
        Pattern twin = Pattern.compile(pattern, Pattern.MULTILINE | (exact ? 0 : Pattern.CASE_INSENSITIVE));
        Map<String, List<Span>> expected = new LinkedHashMap<>();
        for (Document document : churn.twin().documents()) {
            IndexSettings.DEFAULT.forEachSearched(document.json(), value -> {
                List<Span> spans =
                        fields.isEmpty() || fields.contains(value.field()) ? spans(twin, value.text()) : List.of();
                spans.forEach(span -> expected.computeIfAbsent(document.id(), id -> new ArrayList<>())
                        .add(span));
            });
        }

        Results results =
                new Search(churn.snapshot()).within(fields).page(0, 1_000).regex(Regex.of(pattern, exact));

        String description = pattern + (exact ? ", exact" : "");
        assertThat(results.hits().stream().map(Hit::id)).as(description).containsExactlyElementsOf(expected.keySet());
        assertThat(results.occurrences())
                .as(description)
                .isEqualTo(expected.values().stream().mapToLong(List::size).sum());
        for (Hit hit : results.hits().stream().limit(10).toList()) {
            assertThat(results.highlight(hit, OffsetUnit.UTF16, false).matches().stream()
                            .map(match -> new Span(match.start(), match.end())))
                    .as(description)
                    .isEqualTo(expected.get(hit.id()).stream()
                            .limit(Highlights.MAX_LISTED)
                            .toList());
        }
        return !expected.isEmpty();
    }

    private static List<Span> spans(Pattern pattern, String text) {
        List<Span> spans = new ArrayList<>();
        for (Matcher matcher = pattern.matcher(text); matcher.find(); ) {
            spans.add(new Span(matcher.start(), matcher.end()));
        }
        return spans;
    }

    private static String pattern(Dice dice, List<String> pieces, int depth) {
        return String.join("", dice.list(0, 2, () -> switch (dice.nextInt(depth == 0 ? 6 : 9)) {
            case 0, 1, 2 -> literal(dice, pieces);
            case 3 -> dice.pick(CLASSES);
            case 4 -> dice.pick(CLASSES) + dice.pick(REPEATS);
            case 5 -> dice.pick(ASSERTIONS);
            case 6 -> "(" + pattern(dice, pieces, depth - 1) + "|" + pattern(dice, pieces, depth - 1) + ")";
            case 7 -> dice.pick(List.of("(?i:", "(?-i:", "(?U:")) + pattern(dice, pieces, depth - 1) + ")";
            default -> "(?:" + pattern(dice, pieces, depth - 1) + ")" + dice.pick(REPEATS);
        }));
    }

    private static String literal(Dice dice, List<String> pieces) {
        String text = dice.text(pieces, 1, 2);
        return dice.nextInt(5) == 0 ? "\\Q" + text + "\\E" : Pattern.quote(text);
    }
}
