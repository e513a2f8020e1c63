package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The twin is {@link Shapes#frequency}, which goes through a shape field by field. */
class MainFieldsTest {

    private static final int DOCUMENTS = 8_000;
    private static final Shapes ONCE_IN_THE_FIRST_FIELD = new Shapes(new int[] {0, 1, Shapes.NONE});
    private static final List<Integer> COUNTS = List.of(1, 1, 1, 2, 7, 32_767, 32_768, 70_000);

    @Duel
    void whatItCoversHasTheFrequencyOfItsShapeToTheLastBit(Dice dice) {
        int fields = dice.pick(List.of(1, 2, 3, 5));
        int documents = 200;
        FieldSlots.Builder slots = new FieldSlots.Builder();
        Shapes.Builder known = new Shapes.Builder();
        IntArrayList postings = new IntArrayList();
        for (int doc = 0, end = 0; doc < documents; doc++) {
            int shape = Shapes.NONE;
            for (int field = 0; field < fields; field++) {
                int count = dice.pick(COUNTS);
                int length = count + dice.pick(List.of(0, 3, 900));
                end += length + 1;
                slots.add(doc, field, length, end, end);
                boolean isLastChance = shape == Shapes.NONE && field == fields - 1;
                shape = isLastChance || dice.pick(List.of(true, false)) ? known.extend(shape, field, count) : shape;
            }
            postings.add(shape);
        }
        Shapes shapes = known.build(postings);
        FieldLengths lengths = new FieldLengths(slots.build(), documents);
        FieldNorms norms = new FieldNorms(
                IntStream.range(0, fields)
                        .mapToObj(field -> new SegmentField(
                                "f" + field, dice.pick(List.of(0f, 0.3f, 1f, 3f)), new FieldTotals(7, 50L << field)))
                        .toList(),
                SegmentField::totals);
        int[] asked = postings.toIntArray();
        asked[0] = Shapes.NONE;
        MainFields main = new MainFields(shapes, lengths);
        float[] found = new float[documents];

        boolean coversAll = main.frequenciesIn(IntStream.range(0, documents).toArray(), asked, documents, norms, found);

        assertThat(coversAll).isEqualTo(IntStream.of(asked).allMatch(main::covers));
        assertThat(found[0]).isZero();
        assertThat(IntStream.range(1, documents).filter(doc -> main.covers(asked[doc])))
                .isNotEmpty()
                .allMatch(doc -> found[doc] == shapes.frequency(asked[doc], doc, lengths, norms));
    }

    @Test
    void itCoversAWordInTwoFieldsButNotInAThird() {
        FieldSlots.Builder slots = new FieldSlots.Builder();
        IntStream.range(0, 3).forEach(field -> slots.add(0, field, 4, 5 * (field + 1), 30 * (field + 1)));
        Shapes bodyThenTitleThenTags = new Shapes(new int[] {1, 1, Shapes.NONE, 0, 2, 0, 2, 1, 1});

        MainFields main = new MainFields(bodyThenTitleThenTags, new FieldLengths(slots.build(), 1));

        assertThat(IntStream.range(0, 3).filter(main::covers)).containsExactly(0, 1);
    }

    @Test
    void itsColumnOfLengthsIsCountedOnceHoweverFewDocumentsHaveTheField() {
        for (int every : new int[] {1, 100}) {
            FieldSlots.Builder slots = new FieldSlots.Builder();
            for (int doc = 0; doc < DOCUMENTS; doc += every) {
                slots.add(doc, 0, 200, 201 * (doc + 1), 999 * (doc + 1));
            }
            FieldLengths lengths = new FieldLengths(slots.build(), DOCUMENTS);

            long counted = lengths.memoryBytes() + new MainFields(ONCE_IN_THE_FIRST_FIELD, lengths).memoryBytes();

            assertThat(counted).as("a byte for each document").isBetween((long) DOCUMENTS, DOCUMENTS + 100L);
        }
    }
}
