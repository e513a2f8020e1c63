package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BitSetPlanTest {

    private static final int DOCUMENTS = 64_000;

    /** Each occurs once in so many documents. The first two are minor. */
    private static final int[] HOLDERS = {8_000, 7_000, 2_000, 1_500, 1_000, 900, 250, 249};

    @ParameterizedTest
    @CsvSource({
        "0, 0, 8000 2000",
        "2, -5, 8000 2000 1500",
        "9, -5, 8000 2000 1500 1000",
        "1, 4, 8000 2000 1500 1000 900",
        "1, 9, 8000 2000 1500 1000 900 250"
    })
    void theCommonestGetBitSetsAsFarAsTheBudgetGoes(int share, int spare, String granted) {
        long each = DenseTerm.likelyBytes(DOCUMENTS);
        int[] starts = IntStream.concat(IntStream.of(0), Arrays.stream(HOLDERS)).toArray();
        Arrays.parallelPrefix(starts, Integer::sum);

        BitSetPlan plan =
                new BitSetPlan(DOCUMENTS, new BitSetPlan.Budget(share * each, spare * each), term -> term < 2, starts);

        assertThat(IntStream.range(0, HOLDERS.length)
                        .filter(term -> plan.grantsBits(term, HOLDERS[term]))
                        .mapToObj(term -> String.valueOf(HOLDERS[term])))
                .containsExactly(granted.split(" "));
    }
}
