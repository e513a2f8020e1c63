package dev.strand.web.match;

import dev.strand.analysis.OffsetUnit;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How matches are listed. It may be said in the URL, as for a search, or in the body. */
record Listing(
        @Schema(description = OFFSETS) @Nullable OffsetUnit offsets,
        @Schema(description = MAX_MATCHES) @Nullable Integer maxMatches) {

    static final String OFFSETS = "What offsets count; `utf16` by default.";
    static final String MAX_MATCHES = "How many matches a list may have; 10000 by default.";

    private static final int DEFAULT_MAX = 10_000;

    Listing or(Listing other) {
        return new Listing(
                offsets != null ? offsets : other.offsets, maxMatches != null ? maxMatches : other.maxMatches);
    }

    OffsetUnit unit() {
        return Objects.requireNonNullElse(offsets, OffsetUnit.UTF16);
    }

    int max() {
        return Objects.requireNonNullElse(maxMatches, DEFAULT_MAX);
    }
}
