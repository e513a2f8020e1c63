package dev.strand.ingest;

import java.io.InputStream;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** A request's body, with what the client said about it. */
public record Upload(
        InputStream bytes, Format format, @Nullable Charset charset) {

    public enum Format {
        /** Not declared, so to be told from the content. */
        UNKNOWN,
        JSON,
        NDJSON
    }
}
