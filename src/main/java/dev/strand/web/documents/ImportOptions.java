package dev.strand.web.documents;

import dev.strand.ingest.Hints;
import dev.strand.ingest.Upload;
import dev.strand.problem.Refusal;
import dev.strand.service.DocumentService;
import io.swagger.v3.oas.annotations.media.Schema;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** The parameters of an import. An empty one is not given. */
record ImportOptions(
        @Schema(description = "The field that holds the id. Becomes the setting of an index without documents.")
        @Nullable
        String idField,

        @Schema(description = "A table's separator, if it should not be guessed: one character, or `tab`.") @Nullable
        String separator,

        @Schema(description = "The text's encoding, if it should not be guessed: `windows-1250`.") @Nullable
        String charset,

        @Schema(description = "JSON: the path of the array that holds the documents. `*` for the members of an object.")
        @Nullable
        String records,

        @Schema(description = "Table: the line that names the columns, from 1.") @Nullable
        Integer headerRow,

        @Schema(description = "Workbook: the name of the sheet.") @Nullable
        String sheet,

        @Schema(
                description = "Log: a line that does not start like an entry continues the one before.",
                defaultValue = "false")
        @Nullable
        Boolean multiline,

        @Schema(description = "The batch takes the place of all documents, at one moment.", defaultValue = "false")
        @Nullable
        Boolean replace,

        @Schema(description = "Store nothing, and show what would be stored.", defaultValue = "false") @Nullable
        Boolean dryRun) {

    DocumentService.ImportPlan plan() {
        if (headerRow != null && headerRow < 1) {
            throw Refusal.invalid("headerRow", "counts from 1");
        }
        return new DocumentService.ImportPlan(
                idField,
                new Hints(
                        separatorCharacter(), given(records), headerRow, given(sheet), Boolean.TRUE.equals(multiline)),
                Boolean.TRUE.equals(replace),
                Boolean.TRUE.equals(dryRun));
    }

    Upload decoding(Upload body) {
        String name = given(charset);
        try {
            return name == null
                    ? body
                    : new Upload(body.bytes(), body.declaredBytes(), body.format(), Charset.forName(name));
        } catch (IllegalArgumentException unknown) {
            throw Refusal.invalid("charset", "is not the name of an encoding");
        }
    }

    private @Nullable Character separatorCharacter() {
        if (separator == null || separator.isEmpty()) {
            return null;
        }
        if (!separator.matches("tab|\\\\t|[^\"\\r\\n\\x{10000}-\\x{10FFFF}]")) {
            throw Refusal.invalid("separator", "must be 'tab' or one character, not a quote or a line break");
        }
        return separator.length() > 1 ? '\t' : separator.charAt(0);
    }

    private static @Nullable String given(@Nullable String text) {
        return text == null || text.isEmpty() ? null : text;
    }
}
