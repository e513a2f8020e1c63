package dev.strand.index.segment;

/** How many documents have a searched field, and how many words they have in it altogether. */
public record FieldTotals(int documents, long words) {

    public static final FieldTotals ZERO = new FieldTotals(0, 0);

    public FieldTotals plus(FieldTotals other) {
        return new FieldTotals(documents + other.documents, words + other.words);
    }

    public FieldTotals negated() {
        return new FieldTotals(-documents, -words);
    }

    /** Never zero, so that it can be divided by. */
    float averageLength() {
        return (float) Math.max(1, words) / Math.max(1, documents);
    }
}
