package dev.strand.web.indexes;

import dev.strand.index.IndexSettings;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Schema(description = "An index's settings.")
record Settings(
        @Schema(description = "The field that holds the id. Fixed once there are documents.", defaultValue = "id")
        String idField,

        @Schema(
                description = "What is searched, with weights. A name covers the fields nested in it. If null: "
                        + "every string and number but the id, where `title` and `name` weigh more.")
        @Nullable
        Map<String, Double> fields,

        @Schema(
                description = "`false` saves memory: substring search then scans, with the same results.",
                defaultValue = "true")
        Boolean substringIndex) {

    static Settings of(IndexSettings settings) {
        return new Settings(settings.idField(), settings.fields(), settings.substringIndex());
    }
}
