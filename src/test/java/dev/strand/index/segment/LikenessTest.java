package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Term;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The twin reads the frequency in each document. The words go from the commonest to ones that are short lists. */
class LikenessTest {

    private static final int DOCUMENTS = 3_000;

    private record Line(String source, List<String> words) {}

    @Duel
    void keepsEveryCopyOfADocumentAndNoneWithAnotherFrequency(Dice dice) {
        List<String> words = IntStream.range(0, 40).mapToObj(n -> "w" + n + "x").toList();
        List<Line> formats = dice.list(
                150, 200, () -> new Line(dice.pickSkewed(words), dice.list(1, 6, () -> dice.pickSkewed(words))));
        List<Line> lines = dice.list(DOCUMENTS, DOCUMENTS, () -> dice.pickSkewed(formats));
        Segment segment = segmentOf(lines);
        for (int round = 0; round < 400; round++) {
            Line line = dice.pick(formats);
            List<Term> phrase =
                    line.words.stream().limit(dice.nextInt(1, 4)).map(Term::of).toList();
            FieldNames fields = dice.nextBoolean() ? null : FieldNames.of(List.of("line"));
            Postings postings = segment.terms(segment.norms(SegmentField::totals, false), fields)
                    .postings(phrase, Deadline.NEVER);
            int doc = dice.nextBoolean() ? dice.nextInt(DOCUMENTS) : Math.max(0, lines.indexOf(line));
            DocSet candidates = DocSet.all(DOCUMENTS);
            Traits traits = new Traits(candidates);
            // Nothing of an earlier use may be left in it.
            postings.describe(dice.nextInt(DOCUMENTS), traits);
            candidates.addAll(traits.takeAlike());

            postings.describe(doc, traits.cleared());
            DocSet alike = traits.takeAlike();

            assertThat(candidates.first(DOCUMENTS))
                    .isEqualTo(alike.complement(DOCUMENTS).first(DOCUMENTS));
            float frequency = postings.cursor().frequencyIn(doc);
            Postings.Cursor cursor = postings.cursor();
            assertThat(Arrays.stream(alike.first(DOCUMENTS)).filter(other -> cursor.frequencyIn(other) != frequency))
                    .as("unlike documents for %s in %s", phrase, fields)
                    .isEmpty();
            assertThat(IntStream.range(0, DOCUMENTS)
                            .filter(other -> lines.get(other).equals(lines.get(doc)) && !alike.contains(other)))
                    .as("lost copies for %s in %s", phrase, fields)
                    .isEmpty();
        }
    }

    private static Segment segmentOf(List<Line> lines) {
        List<Document> documents = IntStream.range(0, lines.size())
                .mapToObj(doc -> Json.document(
                        String.valueOf(doc),
                        "source",
                        lines.get(doc).source,
                        "line",
                        String.join(" ", lines.get(doc).words)))
                .toList();
        return Segment.of(documents, IndexSettings.DEFAULT, Allowance.UNLIMITED);
    }
}
