package dev.strand.web.indexes;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.index.vector.Embedder;
import dev.strand.problem.Refusal;
import dev.strand.service.Models;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
record EmbedderSetting(
        @Schema(description = "`builtin`, which is for English, or a name under `strand.models`.") @Nullable
        String model,

        @Schema(description = "What the model reads. If null: all strings that are searched.") @Nullable
        List<String> fields,

        @Schema(description = "Instead of a model: the field in which documents bring their vectors.") @Nullable
        String vectorField,

        @Schema(description = "Of those vectors.") @Nullable Integer dimensions) {

    static @Nullable EmbedderSetting of(@Nullable Embedder embedder) {
        return embedder == null
                ? null
                : new EmbedderSetting(
                        embedder.model(),
                        embedder.fields(),
                        embedder.vectorField(),
                        embedder.model() == null ? embedder.dimensions() : null);
    }

    Embedder resolve(Models models) {
        if (model != null && vectorField == null && dimensions == null && (fields == null || !fields.isEmpty())) {
            return models.embedder(model, fields == null ? null : SettingsChange.texts(fields, "embedder"));
        }
        if (model == null && fields == null && vectorField != null && !vectorField.isBlank() && dimensions != null) {
            return Embedder.ofField(vectorField, dimensions);
        }
        throw Refusal.invalid(
                "embedder", "needs a 'model' and perhaps some 'fields', or else a 'vectorField' and its 'dimensions'");
    }
}
