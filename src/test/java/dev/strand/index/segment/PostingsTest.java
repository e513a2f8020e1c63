package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strand.analysis.Term;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** Every way to read a stored term, beside the formula worked out from the words themselves. */
class PostingsTest {

    private static final int DOCUMENTS = 9_000;
    private static final List<String> WORDS =
            IntStream.range(0, 900).mapToObj(n -> "w" + n).toList();

    @Duel
    void aBatchACursorAndRanksAllGiveTheFrequenciesOfTheFormula(Dice dice) {
        List<List<String>> texts =
                dice.list(DOCUMENTS, DOCUMENTS, () -> dice.list(1, 20, () -> dice.pickSkewed(WORDS)));
        Segment segment = Segment.of(
                IntStream.range(0, DOCUMENTS)
                        .mapToObj(doc -> Json.document("" + doc, "text", String.join(" ", texts.get(doc))))
                        .toList(),
                IndexSettings.DEFAULT,
                Allowance.UNLIMITED);
        TermReader terms = segment.terms(segment.norms(SegmentField::totals, false), null);
        double average = texts.stream().mapToInt(List::size).average().orElseThrow();
        int[] all = IntStream.range(0, DOCUMENTS).toArray();

        for (String word : List.of("w0", "w5", "w60", "w300", "w899")) {
            Postings postings = terms.postings(List.of(Term.of(word)), Deadline.NEVER);
            float[] found = new float[DOCUMENTS];
            postings.frequenciesIn(all, DOCUMENTS, new int[DOCUMENTS], found);

            for (int doc : all) {
                List<String> text = texts.get(doc);
                double expected = Collections.frequency(text, word) / (0.4 + 0.6 * text.size() / average);
                assertThat((double) found[doc]).isCloseTo(expected, withinPercentage(0.001));
                assertThat(found[doc]).isLessThanOrEqualTo(postings.ceiling());
            }
            assertThat(byCursor(postings)).isEqualTo(found);
            assertThat(postings.isDense() ? found : byRanks(postings)).isEqualTo(found);
            DocSet even = DocSet.none(DOCUMENTS);
            Arrays.stream(all).filter(doc -> doc % 2 == 0).forEach(even::add);
            assertThat(postings.firstIn(even, 100))
                    .isEqualTo(Arrays.stream(all)
                            .filter(doc -> doc % 2 == 0 && found[doc] > 0)
                            .limit(100)
                            .toArray());
            assertThat(postings.size())
                    .isEqualTo(Arrays.stream(all).filter(doc -> found[doc] > 0).count());
        }
    }

    private static float[] byCursor(Postings postings) {
        float[] found = new float[DOCUMENTS];
        Postings.Cursor cursor = postings.cursor();
        for (int block = cursor.nextBlock(0); block != DocSet.END; block = cursor.nextBlock(block + 1)) {
            for (long rest = cursor.enter(block); rest != 0; rest &= rest - 1) {
                found[block * Long.SIZE + Long.numberOfTrailingZeros(rest)] = cursor.frequency(Long.lowestOneBit(rest));
            }
        }
        return found;
    }

    private static float[] byRanks(Postings postings) {
        float[] found = new float[DOCUMENTS];
        int[] ranks = postings.takeFrom(DocSet.all(DOCUMENTS));
        float[] frequencies = postings.frequenciesAt(ranks);
        for (int i = 0; i < ranks.length; i++) {
            found[postings.docAt(ranks[i])] = frequencies[i];
        }
        return found;
    }
}
