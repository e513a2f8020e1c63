package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuffixArrayTest {

    @Duel
    void inducedSortingAgreesWithComparisonSorting(Dice dice) {
        for (int round = 0; round < 1_500; round++) {
            String unit = dice.text(dice.alphabet(), 0, dice.pick(List.of(3, 30, 300)));
            assertSorted((unit.repeat(dice.nextInt(1, 4)) + dice.text("ab", 0, 2)).getBytes(UTF_8));
        }
    }

    @Duel
    void sortsAnyBytes(Dice dice) {
        byte[] text = new byte[5 * PagedInts.PAGE + dice.nextInt(-1, 2)];
        dice.nextBytes(text);
        assertSorted(text);
    }

    /** Few distinct stretches are ranked by a dictionary, and many by sweeps. */
    @Duel
    void sortsTextOfFewWordsOrMany(Dice dice) {
        for (int round = 0; round < 40; round++) {
            String alphabet = dice.alphabet();
            List<String> words = dice.list(1, dice.pick(List.of(3, 30, 3_000)), () -> dice.text(alphabet, 1, 8));
            assertSorted(dice.text(words, 1, 1_000).getBytes(UTF_8));
        }
    }

    @Duel
    void tellsFrequentSharedPrefixesInFullAndNoneTooLong(Dice dice) {
        int cap = 12;
        for (int round = 0; round < 20; round++) {
            List<String> words = dice.list(1, 8, () -> dice.text("abc", 1, 6));
            SuffixArray array = new SuffixArray(dice.text(words, 1, 1_000).getBytes(UTF_8));
            int[] exact = IntStream.range(0, array.size())
                    .map(rank -> array.sharedWithPrevious(rank, cap))
                    .toArray();
            int[] told = new int[exact.length];
            for (SuffixArray.Range range : array.cutAtFirstBytes(dice.nextInt(1, 4))) {
                for (SharedPrefixes block = new SharedPrefixes(array, range, cap); block.next(); ) {
                    for (int i = 0; i < block.size(); i++) {
                        told[block.first() + i] = block.shared(i);
                    }
                }
            }
            assertThat(IntStream.range(0, exact.length).filter(rank -> told[rank] > exact[rank]))
                    .isEmpty();
            for (int length = 1; length <= cap; length++) {
                assertThat(frequentRuns(told, length)).isEqualTo(frequentRuns(exact, length));
            }
        }
    }

    private static List<SuffixArray.Range> frequentRuns(int[] shared, int length) {
        List<SuffixArray.Range> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= shared.length; to++) {
            if (to == shared.length || shared[to] < length) {
                runs.add(new SuffixArray.Range(from, to));
                from = to;
            }
        }
        runs.removeIf(run -> run.size() < SharedPrefixes.FREQUENT);
        return runs;
    }

    @Test
    void sortsAFibonacciWordWhichRecursesDeepest() {
        String shorter = "a";
        String longer = "ab";
        while (longer.length() < 5_000) {
            String next = longer + shorter;
            shorter = longer;
            longer = next;
        }
        assertSorted(longer.getBytes(UTF_8));
    }

    @Duel
    void findsWhatANaiveScanFinds(Dice dice) {
        List<Integer> lengths = List.of(0, 5, 3_000, 3 * PagedInts.PAGE);
        for (int round = 0; round < 60; round++) {
            String alphabet = dice.alphabet();
            List<byte[]> texts = dice.list(
                    0, 3, () -> dice.text(alphabet, 0, dice.pick(lengths)).getBytes(UTF_8));
            List<SuffixArray> arrays = texts.stream().map(SuffixArray::new).toList();
            for (int query = 0; query < 40; query++) {
                byte[] pattern = dice.text(alphabet, 1, 12).getBytes(UTF_8);
                List<SuffixArray.Range> ranges = SuffixArray.find(arrays, pattern);
                for (int i = 0; i < texts.size(); i++) {
                    List<Integer> starts = new ArrayList<>();
                    arrays.get(i).forEachStart(ranges.get(i), Integer.MAX_VALUE, starts::add);
                    assertThat(starts.stream().sorted().toList()).isEqualTo(NaiveScan.starts(texts.get(i), pattern));
                }
            }
        }
    }

    @Duel
    void packedIntsComeBackAtEveryWidth(Dice dice) {
        for (int width = 0; width <= 31; width++) {
            int bound = (int) Math.min(Integer.MAX_VALUE, 1L << width);
            int[] values = dice.ints(2 * PagedInts.PAGE + dice.nextInt(-1, 2), 0, bound)
                    .toArray();
            PagedInts paged = new PagedInts(values.length);
            IntStream.range(0, values.length).forEach(i -> paged.set(i, values[i]));
            PackedInts packed = new PackedInts(paged, values.length, bound, dice.nextLong());
            assertThat(IntStream.range(0, packed.size())
                            .map(packed.new Reader()::get)
                            .toArray())
                    .isEqualTo(values);
        }
    }

    private static void assertSorted(byte[] text) {
        int[] expected = IntStream.range(0, text.length)
                .boxed()
                .sorted((a, b) -> Arrays.compareUnsigned(text, a, text.length, text, b, text.length))
                .mapToInt(Integer::intValue)
                .toArray();
        assertThat(IntStream.range(0, text.length)
                        .map(InducedSorter.sort(text, AsciiCase.KEPT)::get)
                        .toArray())
                .isEqualTo(expected);
    }
}
