package dev.strand.model;

import dev.strand.Internal;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A model in the server's configuration, under {@code strand.models.<name>}: an endpoint if it has a URL, and else an
 * ONNX folder, or the built-in one if it has neither.
 *
 * @param model what the endpoint calls it
 * @param minSimilarity the cosine up to which two texts have nothing to do with each other
 */
@Internal
public record ModelSettings(
        @Nullable Path folder,
        @Nullable URI url,
        @Nullable String model,
        @Nullable String key,
        int dimensions,
        @Nullable Float minSimilarity,
        @Nullable Pooling pooling,
        @Nullable String queryPrefix,
        @Nullable String passagePrefix,
        @Nullable Integer batchSize) {

    public static final ModelSettings BUILT_IN =
            new ModelSettings(null, null, null, null, 384, null, null, null, null, null);

    /** With the built-in model, texts on other subjects stay below it, and a word and its synonym are near 0.3. */
    private static final float USUAL_FLOOR = 0.25f;

    public enum Pooling {
        MEAN,
        CLS
    }

    public float floor() {
        return minSimilarity == null ? USUAL_FLOOR : minSimilarity;
    }

    /** Equal for settings that give a passage the same vector. A model may move to another URL or folder. */
    public String identity(String name) {
        return List.of(name, String.valueOf(model), dimensions, String.valueOf(pooling), String.valueOf(passagePrefix))
                .toString();
    }

    /** Loads its libraries, and so is called at the first use. */
    public Model open(String name) {
        return url != null ? new RemoteModel(name, url, this) : new OnnxModel(name, this);
    }

    String asQuery(String text) {
        return queryPrefix == null ? text : queryPrefix + text;
    }

    String asPassage(String text) {
        return passagePrefix == null ? text : passagePrefix + text;
    }

    /** Without the key. */
    @Override
    public String toString() {
        return identity("a model");
    }
}
