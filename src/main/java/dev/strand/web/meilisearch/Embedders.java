package dev.strand.web.meilisearch;

import dev.strand.index.IndexSettings;
import dev.strand.index.vector.Embedder;
import dev.strand.problem.Refusal;
import dev.strand.service.Models;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Translates the setting {@code embedders}, of which an index may have one. */
final class Embedders {

    /** Where documents bring their vectors, by the embedder's name. */
    static final String FIELD = "_vectors";

    private static final String NATIVE_NAME = "default";
    private static final String BUILT_IN = "sentence-transformers/all-MiniLM-L6-v2";
    private static final Pattern TEMPLATE_FIELD = Pattern.compile("\\bdoc\\.([\\w.]*\\w)");
    private static final List<String> KNOWN = List.of(
            "source",
            "model",
            "dimensions",
            "documentTemplate",
            "documentTemplateMaxBytes",
            "revision",
            "pooling",
            "binaryQuantized",
            "distribution");

    private Embedders() {}

    /** Null for none. A model is one that the server has, whatever source it is said to come from. */
    static @Nullable Embedder translate(JsonNode embedders, Models models) {
        if (embedders.size() > 1) {
            throw invalid("An index can have one embedder. Set the other to null.");
        }
        for (Map.Entry<String, JsonNode> named : embedders.properties()) {
            JsonNode embedder = named.getValue();
            if (embedder.path("source").asString("").equals("userProvided")) {
                return Embedder.ofField(
                        FIELD + "." + named.getKey(),
                        embedder.path("dimensions").intValue(0));
            }
            String model = embedder.path("model")
                    .stringValue(embedder.path("source").asString("").equals("huggingFace") ? BUILT_IN : "");
            List<String> fields = TEMPLATE_FIELD
                    .matcher(embedder.path("documentTemplate").stringValue(""))
                    .results()
                    .map(field -> field.group(1))
                    .distinct()
                    .toList();
            return models.embedder(model.equals(BUILT_IN) ? Models.BUILT_IN : model, fields.isEmpty() ? null : fields);
        }
        return null;
    }

    /** Before a task could keep it, since what is refused may be a key. */
    static void check(JsonNode embedders) {
        embedders.forEach(embedder -> embedder.forEachEntry((name, value) -> {
            if (!value.isNull() && !KNOWN.contains(name)) {
                throw invalid("An embedder cannot have " + Refusal.quote(name)
                        + ". Endpoints and their keys are set on the server,"
                        + " under strand.models, and named in 'model'.");
            }
        }));
    }

    /** For one that the native API has set. */
    static Map<String, Map<String, Object>> describe(@Nullable Embedder embedder) {
        if (embedder == null) {
            return Map.of();
        }
        String model = embedder.model();
        return Map.of(
                NATIVE_NAME,
                model == null
                        ? Map.of("source", "userProvided", "dimensions", embedder.dimensions())
                        : model.equals(Models.BUILT_IN)
                                ? Map.of("source", "huggingFace", "model", BUILT_IN)
                                : Map.of("source", "rest", "model", model));
    }

    /** Refuses a search that names another embedder than the index's. */
    static void require(@Nullable String name, IndexSettings settings, String code) {
        JsonNode sent = Setting.EMBEDDERS.sentOrUsual(Attachment.of(settings));
        if (settings.embedder() == null || (name != null && !sent.has(name) && !name.equals(NATIVE_NAME))) {
            throw ApiError.invalid(
                    code,
                    "The index has no embedder" + (name == null ? "" : " " + Refusal.quote(name))
                            + ". Add one to its setting 'embedders'.");
        }
    }

    private static ApiError invalid(String message) {
        return ApiError.invalid("invalid_settings_embedders", message);
    }
}
