package dev.strand.web.search;

import static java.util.Objects.requireNonNullElse;

import dev.strand.analysis.OffsetUnit;
import dev.strand.query.WordOptions;
import io.swagger.v3.oas.annotations.media.Schema;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;

/** The parameters of a search, in a query string or a JSON body. */
record SearchRequest(
        @Schema(description = "What to find. Absent or empty: every document.", example = "gasket") @Nullable
        String q,

        @Schema(
                description = "`words` ranks by BM25F. `substring` finds `q` as one literal string, anywhere.",
                defaultValue = "words")
        @Nullable
        Mode mode,

        @Schema(description = "How many hits to return. 0 gives just the totals.", defaultValue = "10") @Nullable
        Integer limit,

        @Schema(description = "How many hits to skip.", defaultValue = "0") @Nullable
        Integer offset,

        @Schema(description = "Search only these fields.") @JsonDeserialize(using = CommaSeparated.class) @Nullable
        List<String> fields,

        @Schema(description = "Return only these fields.") @JsonDeserialize(using = CommaSeparated.class) @Nullable
        List<String> select,

        @Schema(description = "Words: whether a document needs all of them or any.", defaultValue = "all")
        WordOptions.@Nullable Match match,

        @Schema(
                description = "Words: `full` reads `\"quoted text\"` and chunks such as `88-KT409` as phrases. "
                        + "`plain` reads just words.",
                defaultValue = "full")
        WordOptions.@Nullable Syntax syntax,

        @Schema(description = "Substring: compare code point for code point, without folding.", defaultValue = "false")
        @Nullable
        Boolean exact,

        @Schema(description = "What offsets count.", defaultValue = "utf16") @Nullable
        OffsetUnit offsets) {

    enum Mode {
        WORDS,
        SUBSTRING
    }

    String text() {
        return requireNonNullElse(q, "");
    }

    WordOptions wordOptions() {
        return WordOptions.DEFAULT
                .with(requireNonNullElse(match, WordOptions.Match.ALL))
                .with(requireNonNullElse(syntax, WordOptions.Syntax.FULL));
    }
}
