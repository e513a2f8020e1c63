package dev.strand.query.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.query.match.WordListScan.WordMatch;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyPatternsTest {

    @Duel
    void onePassGivesWhatEachNeedleFindsAlone(Dice dice) {
        for (int round = 0; round < 400; round++) {
            List<String> pieces = dice.pick(List.of(List.of("a", "b"), List.of("s", "ß", "a"), Dice.TRICKY));
            boolean exact = dice.nextBoolean();
            List<Needle> needles = dice
                    .list(1, 12, () -> new Needle("a".repeat(dice.nextInt(2)) + dice.text(pieces, 1, 3), exact))
                    .stream()
                    .filter(needle -> needle.isExact() == exact)
                    .toList();
            String text = dice.text(pieces, 0, 100);
            OffsetUnit unit = dice.pick(List.of(OffsetUnit.values()));
            int max = dice.pick(List.of(0, 2, 1_000));
            if (!needles.isEmpty()) {
                assertThat(new PatternSet(needles).locate(text, unit, max, listed -> {}, Deadline.NEVER))
                        .isEqualTo(needles.stream()
                                .map(needle -> needle.locate(needle.prepare(text), unit, max))
                                .toList());
            }
        }
    }

    /** Visiting each occurrence would take 4 * 10^9 steps. */
    @Test
    void nestedPatternsAreCountedWithoutVisitingEachOccurrence() {
        List<Needle> needles = IntStream.rangeClosed(1, 1_000)
                .mapToObj(n -> new Needle("a".repeat(n), false))
                .toList();
        assertThat(new PatternSet(needles)
                        .locate("a".repeat(4_000_000), OffsetUnit.UTF16, 1, listed -> {}, Deadline.NEVER))
                .extracting(Located::count)
                .startsWith(4_000_000L)
                .endsWith(3_999_001L);
    }

    @Duel
    void aScanGivesWhatTryingEveryWordEverywhereGives(Dice dice) {
        for (int round = 0; round < 600; round++) {
            WordList list = listOf(dice.list(1, 8, () -> dice.text("ab 京", 1, 4)));
            String text = dice.text("ab 京", 0, dice.pick(List.of(60, 600)));
            boolean whole = dice.nextBoolean();
            boolean overlapping = dice.nextBoolean();
            int max = dice.pick(List.of(0, 3, 50, 10_000));
            List<WordMatch> expected = naiveMatches(list.words(), text, whole);
            expected = overlapping ? expected : leftmostLongest(expected);
            StringBuilder masked = new StringBuilder(text);
            expected.forEach(match -> masked.replace(
                    match.start(), match.end(), "*".repeat(match.word().length())));

            WordListScan scan = new WordListScan(list, text)
                    .wholeWords(whole)
                    .overlapping(overlapping)
                    .masking(true);

            assertThat(scan.run(OffsetUnit.UTF16, max, Deadline.NEVER))
                    .isEqualTo(new Located<>(
                            expected.size(), expected.stream().limit(max).toList()));
            assertThat(scan.masked()).isEqualTo(masked.toString());
        }
    }

    @Test
    void deeplyNestedMatchesAreListedInOrderToo() {
        WordList list =
                listOf(IntStream.rangeClosed(1, 30).mapToObj("a"::repeat).toList());
        assertThat(new WordListScan(list, "a".repeat(50))
                        .run(OffsetUnit.UTF16, 100, Deadline.NEVER)
                        .first())
                .isEqualTo(naiveMatches(list.words(), "a".repeat(50), false).subList(0, 100));
    }

    @Test
    void aMaskHasAStarForEachCharacterOfTheOriginal() {
        WordListScan scan =
                new WordListScan(listOf(List.of("STRASSE", "café", "🚲")), "Straße cafe\u0301 🚲!").masking(true);
        scan.run(OffsetUnit.UTF16, 0, Deadline.NEVER);
        assertThat(scan.masked()).isEqualTo("****** **** *!");
    }

    @Test
    void aVowelSignDoesNotEndAWord() {
        WordListScan scan = new WordListScan(listOf(List.of("क", "ताब", "किताब")), "किताब").wholeWords(true);
        assertThat(scan.run(OffsetUnit.UTF16, 9, Deadline.NEVER).first())
                .extracting(WordMatch::word)
                .containsExactly("किताब");
    }

    private static WordList listOf(List<String> words) {
        WordList.Builder builder = new WordList.Builder(Allowance.UNLIMITED);
        words.forEach(builder::add);
        return builder.build();
    }

    private static List<WordMatch> naiveMatches(List<String> words, String text, boolean whole) {
        List<WordMatch> matches = new ArrayList<>();
        for (String word : words) {
            for (int at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
                if (!whole || !(isInsideWord(text, at) || isInsideWord(text, at + word.length()))) {
                    matches.add(new WordMatch(word, at, at + word.length()));
                }
            }
        }
        matches.sort(Comparator.comparingInt(WordMatch::start).thenComparingInt(WordMatch::end));
        return matches;
    }

    private static boolean isInsideWord(String text, int at) {
        return at > 0 && at < text.length() && text.substring(at - 1, at + 1).matches("[ab]{2}");
    }

    private static List<WordMatch> leftmostLongest(List<WordMatch> all) {
        List<WordMatch> kept = new ArrayList<>();
        for (WordMatch match : all) {
            WordMatch last = kept.isEmpty() ? null : kept.get(kept.size() - 1);
            if (last != null && last.start() == match.start()) {
                kept.set(kept.size() - 1, match);
            } else if (last == null || last.end() <= match.start()) {
                kept.add(match);
            }
        }
        return kept;
    }
}
