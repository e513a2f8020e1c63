package dev.strand.web.search;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.query.FieldSpan;
import dev.strand.web.RawJson;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;

@JsonInclude(JsonInclude.Include.NON_NULL)
record SearchReply(
        @Schema(description = "How many documents match, exactly.")
        int total,

        @Schema(description = "Substring: how often it occurs in all of them.") @Nullable
        Long occurrences,

        @Schema(description = "The time that the search took in the server.")
        long tookMicros,

        List<SearchHit> hits) {

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record SearchHit(
            String id,

            @Schema(description = "Words: the BM25F score.") @Nullable
            Float score,

            @Schema(implementation = Object.class, types = "object")
            RawJson document,

            @Schema(description = "Substring: how often it occurs in this document.") @Nullable
            Long occurrences,

            @Schema(description = "The first 100 places.") @Nullable
            List<FieldSpan> matches) {}
}
