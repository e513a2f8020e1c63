package dev.strand.query.meaning;

import dev.strand.Internal;
import dev.strand.index.vector.Direction;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a search means, besides its words.
 *
 * @param ratio the share of a score that is the cosine
 * @param floor a document is a hit by its meaning only with a cosine above this
 * @param except the id of a document to leave out
 * @param verdicts the scores by id, if shards have been asked already. They are given for the whole filter, under the
 *     empty name, and for the filter without each multi-facet, under its name.
 */
@Internal
public record Meaning(
        Direction direction,
        float ratio,
        float floor,
        @Nullable String except,
        Map<String, Map<String, Float>> verdicts) {

    public static final String WHOLE_FILTER = "";

    /** On two judged collections, nDCG@10 is best here and within 0.01 of that from 0.6 to 0.8. */
    public static final float USUAL_RATIO = 0.7f;

    public Meaning(Direction direction, float ratio, float floor) {
        this(direction, ratio, floor, null, Map.of());
    }

    /** The nearest other documents, however far. */
    public static Meaning like(String id, Direction direction) {
        return new Meaning(direction, 1, -2, id, Map.of());
    }

    public Meaning decided(Map<String, Map<String, Float>> all) {
        return new Meaning(direction, ratio, floor, except, all);
    }
}
