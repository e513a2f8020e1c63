package dev.strand.index.segment;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;

/**
 * The first half of BM25F for one segment: a word's frequency in each field, weighted and normalised by the field's
 * length, and added up. Here that sum is called the word's <i>frequency</i> in the document.
 *
 * <p>Average lengths move with every write, so postings store what the sum is made of. Only their <i>peaks</i>, the
 * highest frequencies, are worked out ahead, from the segment's own averages. {@link #drift} corrects for that.
 */
public final class FieldNorms {

    /** BM25's b, chosen with k1 on judged collections. See docs/search.md. */
    private static final float LENGTH_EFFECT = 0.6f;

    /** Covers the rounding of a sum over a thousand fields or words, at 2^-24 a step. */
    private static final float ROUNDING_SLACK = 1.0005f;

    /** Shapes are numbered commonest first. This many take 32 KB, and stay cached. */
    private static final int MAX_REMEMBERED = 8_192;

    private final float[] weights;
    private final float[] slopes;
    private final float drift;
    private final float[] byShape;

    /** Norms for a segment's fields under the totals of the whole index, and how many shapes to remember. */
    FieldNorms(List<SegmentField> fields, Function<SegmentField, FieldTotals> totals, int shapes) {
        byShape = new float[Math.min(shapes, MAX_REMEMBERED)];
        weights = new float[fields.size()];
        slopes = new float[fields.size()];
        float growth = 1;
        for (int i = 0; i < weights.length; i++) {
            SegmentField field = fields.get(i);
            float average = totals.apply(field).averageLength();
            weights[i] = field.weight();
            slopes[i] = LENGTH_EFFECT / average;
            growth = Math.max(growth, average / field.totals().averageLength());
        }
        drift = growth * ROUNDING_SLACK;
    }

    private FieldNorms(float[] weights, float[] slopes, float drift) {
        this.weights = weights;
        this.slopes = slopes;
        this.drift = drift;
        this.byShape = new float[0];
    }

    /** The same, but the other fields weigh nothing. */
    FieldNorms within(IntPredicate fields) {
        float[] kept = new float[weights.length];
        for (int field = 0; field < kept.length; field++) {
            kept[field] = fields.test(field) ? weights[field] : 0;
        }
        return new FieldNorms(kept, slopes, drift);
    }

    /** What a stored peak may have grown by: a frequency grows by less than its field's average length does. */
    float drift() {
        return drift;
    }

    /** The frequencies of the first shapes, zero until one is needed. Readers may race, but to write equal values. */
    float[] byShape() {
        return byShape;
    }

    float frequency(int field, int count, int length) {
        return weights[field] * count / (1 - LENGTH_EFFECT + slopes[field] * length);
    }
}
