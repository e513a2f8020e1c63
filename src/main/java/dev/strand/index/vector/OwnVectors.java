package dev.strand.index.vector;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.JsonText;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the vectors that a client brings. */
@Internal
public final class OwnVectors {

    private static final JsonMapper JSON =
            JsonMapper.builder(JsonText.FACTORY.rebuild().build()).build();

    private OwnVectors() {}

    /**
     * The field may hold one, or an array of them, or be absent or null. Meilisearch's clients also wrap them as
     * {@code embeddings}. Anything else is refused.
     */
    public static List<Direction> of(Document document, String field, int dimensions) {
        JsonNode held = find(JSON.readTree(document.utf8()), field);
        JsonNode vectors =
                held.isObject() && (held.has("embeddings") || held.has("regenerate")) ? held.path("embeddings") : held;
        if (vectors.isMissingNode() || vectors.isNull() || (vectors.isArray() && vectors.isEmpty())) {
            return List.of();
        }
        List<Direction> directions = new ArrayList<>();
        for (JsonNode vector : vectors.path(0).isArray() ? vectors : List.of(vectors)) {
            Direction direction = read(vector, dimensions);
            if (direction == null) {
                throw new Refusal(
                                Reason.INVALID_DOCUMENT,
                                Refusal.quote(field) + " of the document " + Refusal.quote(document.id()) + " must be "
                                        + wanted(dimensions) + ".")
                        .about("vectorField");
            }
            directions.add(direction);
        }
        return directions;
    }

    /** That of a search. */
    public static Direction of(JsonNode vector, int dimensions) {
        Direction direction = read(vector, dimensions);
        if (direction == null) {
            throw Refusal.invalid("vector", "must be " + wanted(dimensions));
        }
        return direction;
    }

    /** Null if it is not such a vector. */
    public static float @Nullable [] numbersOf(JsonNode vector, int dimensions) {
        if (!vector.isArray() || vector.size() != dimensions) {
            return null;
        }
        float[] values = new float[dimensions];
        for (int i = 0; i < dimensions; i++) {
            values[i] = vector.get(i).isNumber() ? vector.get(i).numberValue().floatValue() : Float.NaN;
            if (!Float.isFinite(values[i])) {
                return null;
            }
        }
        return values;
    }

    private static @Nullable Direction read(JsonNode vector, int dimensions) {
        float[] numbers = numbersOf(vector, dimensions);
        return numbers == null ? null : Direction.of(numbers);
    }

    private static String wanted(int dimensions) {
        return "an array of " + dimensions + " finite numbers";
    }

    private static JsonNode find(JsonNode object, String field) {
        JsonNode found = object.path(field);
        for (int dot = field.indexOf('.'); found.isMissingNode() && dot >= 0; dot = field.indexOf('.', dot + 1)) {
            JsonNode parent = object.path(field.substring(0, dot));
            found = parent.isObject() ? find(parent, field.substring(dot + 1)) : found;
        }
        return found;
    }
}
