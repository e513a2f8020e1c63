package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KmpTest {

    @Duel
    void findsWhatANaiveScanFinds(Dice dice) {
        for (int round = 0; round < 3_000; round++) {
            String alphabet = dice.alphabet();
            byte[] text = dice.text(alphabet, 0, round % 50 == 0 ? 9_000 : 120).getBytes(UTF_8);
            byte[] pattern =
                    dice.text(alphabet, 1, dice.pick(List.of(2, 5, 20))).getBytes(UTF_8);
            assertThat(starts(text, pattern)).isEqualTo(NaiveScan.starts(text, pattern));
        }
    }

    @Duel
    void skimmingFindsTheNextMatchAfterEachJump(Dice dice) {
        for (int round = 0; round < 2_000; round++) {
            byte[] text = dice.text("ab", 0, 100).getBytes(UTF_8);
            byte[] pattern = dice.text("ab", 1, 5).getBytes(UTF_8);
            int jump = pattern.length + dice.nextInt(9);
            List<Integer> expected = new ArrayList<>();
            for (int start : NaiveScan.starts(text, pattern)) {
                if (expected.isEmpty() || start >= expected.get(expected.size() - 1) + jump) {
                    expected.add(start);
                }
            }
            List<Integer> found = new ArrayList<>();
            new Kmp(pattern).skim(text, 0, text.length, start -> {
                found.add(start);
                return start + jump;
            });
            assertThat(found).isEqualTo(expected);
        }
    }

    @Duel
    void failureTableHoldsTheLongestBorders(Dice dice) {
        for (int round = 0; round < 500; round++) {
            String pattern = dice.text("ab", 1, 20);
            int[] borders = IntStream.rangeClosed(1, pattern.length())
                    .map(end -> IntStream.range(0, end)
                            .filter(size -> pattern.regionMatches(0, pattern, end - size, size))
                            .max()
                            .orElseThrow())
                    .toArray();
            assertThat(Kmp.failureTable(pattern.chars().toArray())).as(pattern).isEqualTo(borders);
        }
    }

    /** Restarting at each position would take 10^12 steps here. */
    @Test
    void finishesOnTheWorstCaseOfANaiveScan() {
        byte[] text = ("a".repeat(4_000_000) + "ea").getBytes(UTF_8);
        byte[] pattern = ("a".repeat(500_000) + "ea").getBytes(UTF_8);
        assertThat(starts(text, pattern)).containsExactly(3_500_000);
    }

    private static List<Integer> starts(byte[] text, byte[] pattern) {
        List<Integer> starts = new ArrayList<>();
        new Kmp(pattern).forEachMatch(text, 0, text.length, starts::add);
        return starts;
    }
}
