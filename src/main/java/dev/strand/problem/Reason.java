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
    INVALID_FILTER,
    INVALID_TABLE,
    LIMIT_EXCEEDED,
    TOO_LARGE,
    UNSUPPORTED_MEDIA_TYPE,
    INDEX_NOT_FOUND,
    DOCUMENT_NOT_FOUND,
    TERM_NOT_FOUND,
    WORDLIST_NOT_FOUND,
    ID_FIELD_FIXED,
    SEARCH_TIMEOUT,
    TOO_MANY_IMPORTS,
    MEMORY_FULL,
    DISK_FULL,
    UNAVAILABLE,
    UNAUTHORIZED,
    FORBIDDEN,
    BAD_REQUEST,
    REQUEST_TIMEOUT,
    INDEX_EXISTS,
    KEY_NOT_FOUND,
    KEY_EXISTS;

    /** Whether the fault is in what was sent, and so has a place there. */
    boolean isAboutInput() {
        return this != MEMORY_FULL
                && this != TOO_MANY_IMPORTS
                && this != DISK_FULL
                && this != BAD_REQUEST
                && this != REQUEST_TIMEOUT;
    }

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
