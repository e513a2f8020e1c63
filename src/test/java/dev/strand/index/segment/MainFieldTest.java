package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainFieldTest {

    private static final int DOCUMENTS = 8_000;
    private static final Shapes ONCE_IN_THE_FIRST_FIELD = new Shapes(new int[] {0, 1, Shapes.NONE});

    @Test
    void itsColumnOfLengthsIsCountedOnceHoweverFewDocumentsHaveTheField() {
        for (int every : new int[] {1, 100}) {
            FieldSlots.Builder slots = new FieldSlots.Builder();
            for (int doc = 0; doc < DOCUMENTS; doc += every) {
                slots.add(doc, 0, 200, 201 * (doc + 1), 999 * (doc + 1));
            }
            FieldLengths lengths = new FieldLengths(slots.build(), DOCUMENTS);

            long counted = lengths.memoryBytes() + new MainField(ONCE_IN_THE_FIRST_FIELD, lengths).memoryBytes();

            assertThat(counted).as("a byte for each document").isBetween((long) DOCUMENTS, DOCUMENTS + 100L);
        }
    }
}
