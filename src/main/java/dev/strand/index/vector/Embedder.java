package dev.strand.index.vector;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.Internal;
import dev.strand.problem.Refusal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where an index's vectors come from: a model, or a field of the documents. These names are part of the stored format.
 *
 * @param fields what the model reads, or null for all text that is searched
 */
@Internal
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Embedder(
        @Nullable String model,
        @Nullable List<String> fields,
        @Nullable String vectorField,
        int dimensions) {

    public static final int MAX_DIMENSIONS = 4_096;

    /** A passage has about this much text. */
    private static final int BYTES_PER_PASSAGE = 700;

    public Embedder {
        if (dimensions < 1 || dimensions > MAX_DIMENSIONS) {
            throw Refusal.invalid("embedder", "needs 'dimensions' from 1 to " + MAX_DIMENSIONS);
        }
    }

    public static Embedder ofField(String vectorField, int dimensions) {
        return new Embedder(null, null, vectorField, dimensions);
    }

    /** About what the vectors of so many documents will take, with that much JSON. */
    public long bytesFor(int documents, long jsonBytes) {
        long rows = documents + (model == null ? 0 : jsonBytes / BYTES_PER_PASSAGE);
        return rows * (VectorPage.bytesPerRow(dimensions) + dimensions / Byte.SIZE)
                + (long) documents * Vectors.BYTES_PER_DOCUMENT;
    }
}
