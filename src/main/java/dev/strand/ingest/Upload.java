package dev.strand.ingest;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A request's body, with what the client said about it.
 *
 * @param declaredBytes negative if it is not known
 */
public record Upload(
        InputStream bytes,
        long declaredBytes,
        Format format,
        @Nullable Charset charset) {

    public enum Format {
        /** Not declared, so to be told from the content. */
        UNKNOWN,
        JSON,
        NDJSON,
        TEXT,
        CSV,
        TSV,
        XLSX
    }

    /** Gunzipped if it is gzip. The meter is told the total after each read, and refuses by throwing. */
    public Upload unpacked(LongConsumer meter) {
        return new Upload(new BodyStream(bytes, meter), declaredBytes, format, charset);
    }

    /** The bytes as characters. No legacy encoding is guessed, as there would be no note to say so. */
    public Reader text() throws IOException {
        return TextInput.ofAbout(declaredBytes, bytes, charset);
    }

    /** Refuses a body that is declared as something else than lines of text. */
    public void requireLines() {
        if (format != Format.TEXT && format != Format.UNKNOWN) {
            throw new Refusal(
                    Reason.UNSUPPORTED_MEDIA_TYPE, "This route reads text/plain, with an entry on each line.");
        }
    }
}
