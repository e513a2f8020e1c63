package dev.strand.problem;

import java.util.Locale;

/** The kinds of refusal. Their codes are part of the API, so none is ever renamed. */
public enum Reason {
    INVALID_PARAMETER,
    UNKNOWN_PARAMETER,
    INVALID_ENCODING,
    MALFORMED_JSON,
    INVALID_DOCUMENT,
    INVALID_ID,
    LIMIT_EXCEEDED,
    TOO_LARGE,
    UNSUPPORTED_MEDIA_TYPE,
    INDEX_NOT_FOUND,
    DOCUMENT_NOT_FOUND,
    ID_FIELD_FIXED;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
