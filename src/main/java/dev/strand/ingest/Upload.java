package dev.strand.ingest;

import java.io.InputStream;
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
        NDJSON
    }

    /** Gunzipped if it is gzip. The meter is told the total after each read, and refuses by throwing. */
    public Upload unpacked(LongConsumer meter) {
        return new Upload(new BodyStream(bytes, meter), declaredBytes, format, charset);
    }
}
