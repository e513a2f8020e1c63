package dev.strand.web.http;

import dev.strand.ingest.Upload;
import dev.strand.ingest.Upload.Format;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import jakarta.servlet.http.HttpServletRequest;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import org.apache.tomcat.util.http.fileupload.FileItemIterator;
import org.apache.tomcat.util.http.fileupload.FileItemStream;
import org.apache.tomcat.util.http.fileupload.FileUpload;
import org.apache.tomcat.util.http.fileupload.InvalidFileNameException;
import org.apache.tomcat.util.http.fileupload.servlet.ServletRequestContext;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;

/** Reads what a request's headers say of its body. */
final class Uploads {

    private static final String ONE_PART =
            "A multipart body must be well formed and have exactly one part, named 'file'.";

    private Uploads() {}

    static Upload of(HttpServletRequest request) throws IOException {
        String encoding = request.getHeader(HttpHeaders.CONTENT_ENCODING);
        if (encoding != null && !encoding.matches("(?i)identity|(x-)?gzip")) {
            throw unsupported("The Content-Encoding " + Refusal.quote(encoding) + " is not supported.");
        }
        MediaType type = parse(request.getContentType());
        if (type.isCompatibleWith(MediaType.MULTIPART_FORM_DATA) && type.isConcrete()) {
            return filePart(request);
        }
        Format format = format(type);
        if (format == null) {
            throw unsupported("The Content-Type " + Refusal.quote(type.toString())
                    + " is not supported. Send JSON, NDJSON, CSV, TSV, xlsx or plain text.");
        }
        return new Upload(
                new RequestStream(request.getInputStream()), request.getContentLengthLong(), format, type.getCharset());
    }

    /** Streamed, where the servlet API would spool it. A file's name says more than the type that a client made up. */
    private static Upload filePart(HttpServletRequest request) {
        try {
            FileItemIterator parts = new FileUpload().getItemIterator(new ServletRequestContext(request) {
                @Override
                public InputStream getInputStream() throws IOException {
                    return new RequestStream(super.getInputStream());
                }
            });
            FileItemStream part = parts.hasNext() ? parts.next() : null;
            if (part == null || !part.getFieldName().equals("file")) {
                throw Refusal.invalid("file", "is missing. " + ONE_PART);
            }
            MediaType type = parse(part.getContentType());
            Format named = formatOfFile(Objects.requireNonNullElse(part.getName(), ""));
            Format declared = Objects.requireNonNullElse(format(type), Format.UNKNOWN);
            return new Upload(
                    new OnlyPart(part.openStream(), parts),
                    request.getContentLengthLong(),
                    named != Format.UNKNOWN ? named : declared,
                    type.getCharset());
        } catch (IOException | InvalidFileNameException malformed) {
            throw new Refusal(Reason.INVALID_PARAMETER, ONE_PART);
        }
    }

    private static MediaType parse(@Nullable String header) {
        try {
            return header == null || header.isBlank()
                    ? MediaType.APPLICATION_OCTET_STREAM
                    : MediaType.parseMediaType(header);
        } catch (InvalidMediaTypeException invalid) {
            throw unsupported("The Content-Type " + Refusal.quote(String.valueOf(header))
                    + " is malformed or has an unknown charset.");
        }
    }

    private static @Nullable Format format(MediaType type) {
        return switch (type.getType() + "/" + type.getSubtype()) {
            case "application/json", "application/merge-patch+json", "application/geo+json", "text/json" -> Format.JSON;
            case "application/x-ndjson", "application/ndjson", "application/jsonl", "application/x-jsonlines" ->
                Format.NDJSON;
            case "text/csv", "application/csv" -> Format.CSV;
            case "text/tab-separated-values" -> Format.TSV;
            case "text/plain", "text/markdown" -> Format.TEXT;
            case "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet" -> Format.XLSX;
            // curl calls any body a form, and Windows calls a CSV file a workbook.
            case "application/x-www-form-urlencoded",
                    "application/vnd.ms-excel",
                    "application/octet-stream",
                    "application/gzip",
                    "application/x-gzip" -> Format.UNKNOWN;
            default -> null;
        };
    }

    private static Format formatOfFile(String name) {
        String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return switch (plain.substring(plain.lastIndexOf('.') + 1)) {
            case "ndjson", "jsonl" -> Format.NDJSON;
            case "csv" -> Format.CSV;
            case "tsv" -> Format.TSV;
            case "log", "md" -> Format.TEXT;
            default -> Format.UNKNOWN;
        };
    }

    private static Refusal unsupported(String detail) {
        return new Refusal(Reason.UNSUPPORTED_MEDIA_TYPE, detail);
    }

    /** Refuses a further part when the file ends, which is before anything is stored. */
    private static final class OnlyPart extends FilterInputStream {

        private final FileItemIterator parts;
        private boolean ended;

        OnlyPart(InputStream part, FileItemIterator parts) {
            super(part);
            this.parts = parts;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            try {
                int count = ended ? -1 : super.read(target, offset, length);
                ended = count < 0;
                if (!ended || !parts.hasNext()) {
                    return count;
                }
            } catch (IOException malformed) {
                throw new Refusal(Reason.BAD_REQUEST, "The request body did not arrive whole. " + ONE_PART);
            }
            throw new Refusal(Reason.INVALID_PARAMETER, ONE_PART);
        }
    }
}
