package dev.strand.web.http;

import dev.strand.ingest.Upload;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads what a request's headers say of its body. */
final class Uploads {

    private Uploads() {}

    static Upload of(HttpServletRequest request) throws IOException {
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.matches("(?i)identity|(x-)?gzip")) {
            throw unsupported("The Content-Encoding " + Refusal.quote(encoding) + " is not supported.");
        }
        String header = request.getContentType();
        if (header == null || header.isBlank()) {
            return new Upload(request.getInputStream(), request.getContentLengthLong(), Upload.Format.UNKNOWN, null);
        }
        try {
            MediaType type = MediaType.parseMediaType(header);
            return new Upload(
                    request.getInputStream(), request.getContentLengthLong(), format(type), type.getCharset());
        } catch (InvalidMediaTypeException invalid) {
            throw unsupported("The Content-Type " + Refusal.quote(header) + " is malformed or has an unknown charset.");
        }
    }

    private static Upload.Format format(MediaType type) {
        String name = type.getType() + "/" + type.getSubtype();
        return switch (name) {
            case "application/json", "application/merge-patch+json", "text/json" -> Upload.Format.JSON;
            case "application/x-ndjson", "application/ndjson", "application/jsonl", "application/x-jsonlines" ->
                Upload.Format.NDJSON;
            case "text/plain" -> Upload.Format.TEXT;
            // The first is what curl calls any body.
            case "application/x-www-form-urlencoded",
                    "application/octet-stream",
                    "application/gzip",
                    "application/x-gzip" -> Upload.Format.UNKNOWN;
            default ->
                throw unsupported("The Content-Type " + Refusal.quote(name)
                        + " is not supported. Send application/json or application/x-ndjson.");
        };
    }

    private static Refusal unsupported(String detail) {
        return new Refusal(Reason.UNSUPPORTED_MEDIA_TYPE, detail);
    }
}
