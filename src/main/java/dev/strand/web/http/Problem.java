package dev.strand.web.http;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.Internal;
import dev.strand.problem.Refusal;
import io.swagger.v3.oas.annotations.media.Schema;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import tools.jackson.databind.json.JsonMapper;

@Schema(description = "An error, as in RFC 9457. Nothing was changed, unless `recorded` says so.")
@JsonInclude(JsonInclude.Include.NON_NULL)
@Internal
public record Problem(
        @Schema(example = "about:blank") String type,
        @Schema(example = "Bad Request") String title,
        @Schema(example = "400") int status,

        @Schema(description = "A stable name for the kind of error.", example = "unknown_parameter")
        String code,

        @Schema(description = "The cause and its place, for a person.", example = "Unknown parameter 'limt'.")
        String detail,

        @Schema(description = "The parameter or setting at fault.", example = "limt") @Nullable
        String parameter,

        @Schema(description = "The line of the body at fault, from 1.") @Nullable
        Long line,

        @Schema(description = "The column at fault, from 1.") @Nullable
        Long column,

        @Schema(description = "For a query log: how many lines were counted all the same.") @Nullable
        Long recorded) {

    static final String RETRY_SECONDS = "2";

    private static final String UNTYPED = "about:blank";

    /** How an API writes its errors. */
    public interface Format {

        void write(Problem problem, HttpServletResponse response) throws IOException;
    }

    public static Problem of(Refusal refusal) {
        HttpStatus status = switch (refusal.reason()) {
            case INVALID_PARAMETER,
                    UNKNOWN_PARAMETER,
                    INVALID_ENCODING,
                    MALFORMED_JSON,
                    INVALID_DOCUMENT,
                    INVALID_ID,
                    INVALID_FILTER,
                    INVALID_TABLE,
                    BAD_REQUEST,
                    LIMIT_EXCEEDED -> HttpStatus.BAD_REQUEST;
            case INDEX_NOT_FOUND, DOCUMENT_NOT_FOUND, TERM_NOT_FOUND, WORDLIST_NOT_FOUND, KEY_NOT_FOUND ->
                HttpStatus.NOT_FOUND;
            case REQUEST_TIMEOUT -> HttpStatus.REQUEST_TIMEOUT;
            case ID_FIELD_FIXED, INDEX_EXISTS, KEY_EXISTS -> HttpStatus.CONFLICT;
            case UNAUTHORIZED -> HttpStatus.UNAUTHORIZED;
            case FORBIDDEN -> HttpStatus.FORBIDDEN;
            case SEARCH_TIMEOUT -> HttpStatus.UNPROCESSABLE_CONTENT;
            case TOO_MANY_IMPORTS -> HttpStatus.TOO_MANY_REQUESTS;
            case UNAVAILABLE -> HttpStatus.SERVICE_UNAVAILABLE;
            case MEMORY_FULL, DISK_FULL -> HttpStatus.INSUFFICIENT_STORAGE;
            case TOO_LARGE -> HttpStatus.CONTENT_TOO_LARGE;
            case UNSUPPORTED_MEDIA_TYPE -> HttpStatus.UNSUPPORTED_MEDIA_TYPE;
        };
        return new Problem(
                UNTYPED,
                status.getReasonPhrase(),
                status.value(),
                refusal.reason().code(),
                refusal.detail(),
                refusal.parameter(),
                refusal.line(),
                refusal.column(),
                refusal.recorded());
    }

    /** An error of HTTP itself, whose code is the name of its status. */
    static Problem of(int statusCode, @Nullable String detail) {
        HttpStatus known = HttpStatus.resolve(statusCode);
        HttpStatus status = known != null ? known : HttpStatus.INTERNAL_SERVER_ERROR;
        String title = status.getReasonPhrase();
        String code = status.name().toLowerCase(Locale.ROOT);
        return new Problem(
                UNTYPED, title, statusCode, code, detail != null ? detail : title + ".", null, null, null, null);
    }

    @JsonIgnore
    boolean isWorthRetrying() {
        return status == HttpStatus.TOO_MANY_REQUESTS.value() || status == HttpStatus.SERVICE_UNAVAILABLE.value();
    }

    /** Its status, and the headers that go with that. */
    public void writeHeadTo(HttpServletResponse response) {
        response.setStatus(status);
        if (status == HttpStatus.UNAUTHORIZED.value()) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        }
        if (isWorthRetrying()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, RETRY_SECONDS);
        }
    }

    void writeTo(HttpServletResponse response) throws IOException {
        writeHeadTo(response);
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(JsonMapper.shared().writeValueAsBytes(this));
    }
}
