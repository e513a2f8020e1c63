package dev.strand.index.segment;

import dev.strand.document.FieldNames;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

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

    /** An application asks for the same few sets of fields again and again. */
    private static final int MAX_RESTRICTIONS = 4;

    private final Map<FieldNames, FieldNorms> restrictions = new ConcurrentHashMap<>(0);
    private final float[] weights;
    private final float[] slopes;
    private final float drift;

    /** Norms for a segment's fields under the totals of the whole index. */
    FieldNorms(List<SegmentField> fields, Function<SegmentField, FieldTotals> totals) {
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
    }

    /** The same, but the other fields weigh nothing. If there are no others, these very norms. */
    FieldNorms within(FieldNames names, List<SegmentField> fields) {
        FieldNorms known = restrictions.get(names);
        if (known != null) {
            return known;
        }
        float[] kept = new float[weights.length];
        for (int field = 0; field < kept.length; field++) {
            kept[field] = names.covers(fields.get(field).name()) ? weights[field] : 0;
        }
        FieldNorms norms = Arrays.equals(kept, weights) ? this : new FieldNorms(kept, slopes, drift);
        if (restrictions.size() < MAX_RESTRICTIONS) {
            restrictions.put(names, norms);
        }
        return norms;
    }

    boolean counts(int field) {
        return weights[field] > 0;
    }

    /** What a stored peak may have grown by: a frequency grows by less than its field's average length does. */
    float drift() {
        return drift;
    }

    float frequency(int field, int count, int length) {
        return weights[field] * count / (1 - LENGTH_EFFECT + slopes[field] * length);
    }
}
