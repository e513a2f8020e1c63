package dev.strand.web.meilisearch;

import dev.strand.problem.Refusal;
import dev.strand.web.http.Doorway;
import dev.strand.web.http.Problem;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;

/** A refusal in Meilisearch's terms. */
final class ApiError extends RuntimeException {

    /** In a reply, and in a failed task. */
    record Body(String message, String code, String type, String link) {}

    /** By the parameter that the engine blames. */
    private static final Map<String, String> CODES_OF_PARAMETERS = Map.ofEntries(
            Map.entry("index", "invalid_index_uid"),
            Map.entry("idField", "invalid_index_primary_key"),
            Map.entry("q", "invalid_search_q"),
            Map.entry("filter", "invalid_search_filter"),
            Map.entry("sort", "invalid_search_sort"),
            Map.entry("limit", "invalid_search_limit"),
            Map.entry("offset", "invalid_search_offset"),
            Map.entry("facets", "invalid_search_facets"),
            Map.entry("distinct", "invalid_search_distinct"),
            Map.entry("fields", "invalid_search_attributes_to_search_on"),
            Map.entry("facetQuery", "invalid_facet_search_query"),
            Map.entry("weight", "invalid_multi_search_weight"),
            Map.entry("embedder", "invalid_settings_embedders"),
            Map.entry("vector", "invalid_vector_dimensions"),
            Map.entry("vectorField", "invalid_vector_dimensions"),
            Map.entry("uid", "invalid_api_key_uid"),
            Map.entry("actions", "invalid_api_key_actions"),
            Map.entry("indexes", "invalid_api_key_indexes"),
            Map.entry("expiresAt", "invalid_api_key_expires_at"),
            Map.entry("body", "missing_payload"),
            Map.entry("Authorization", "missing_authorization_header"));

    /** By the native code. One that is not here stays as it is. */
    private static final Map<String, String> CODES = Map.ofEntries(
            Map.entry("invalid_parameter", "bad_request"),
            Map.entry("limit_exceeded", "bad_request"),
            Map.entry("malformed_json", "malformed_payload"),
            Map.entry("invalid_document", "malformed_payload"),
            Map.entry("invalid_table", "malformed_payload"),
            Map.entry("invalid_encoding", "malformed_payload"),
            Map.entry("invalid_id", "invalid_document_id"),
            Map.entry("id_field_fixed", "index_primary_key_already_exists"),
            Map.entry("index_exists", "index_already_exists"),
            Map.entry("key_exists", "api_key_already_exists"),
            Map.entry("key_not_found", "api_key_not_found"),
            Map.entry("too_large", "payload_too_large"),
            Map.entry("unsupported_media_type", "invalid_content_type"),
            Map.entry("unauthorized", "invalid_api_key"),
            Map.entry("forbidden", "invalid_api_key"),
            Map.entry("memory_full", "database_size_limit_reached"),
            Map.entry("disk_full", "no_space_left_on_device"),
            Map.entry("internal_server_error", "internal"));

    private final int status;
    private final String code;

    ApiError(int status, String code, String message) {
        super(message, null, false, false);
        this.status = status;
        this.code = code;
    }

    static ApiError invalid(String code, String message) {
        return new ApiError(400, code, message);
    }

    /** For a part of Meilisearch that Strand lacks. */
    static ApiError unsupported(String feature, String advice) {
        return invalid("feature_not_enabled", ("Strand does not have " + feature + ". " + advice).strip());
    }

    static ApiError of(Refusal refusal) {
        return of(Problem.of(refusal));
    }

    static ApiError of(Problem problem) {
        String usual = CODES.getOrDefault(problem.code(), problem.code());
        String parameter = problem.status() <= 401 ? problem.parameter() : null;
        String code = parameter == null ? usual : CODES_OF_PARAMETERS.getOrDefault(parameter, usual);
        return new ApiError(code.equals("invalid_api_key") ? 403 : problem.status(), code, problem.detail());
    }

    /** Whether it is the request that is at fault, so that sending it again would not help. */
    boolean isFinal() {
        return status == 400 || status == 404 || status == 409;
    }

    /** Where a part of a search's request serves another route, so do its codes. */
    ApiError recoded(String from, String to) {
        return new ApiError(status, code.replace(from, to), body().message);
    }

    ApiError within(String place) {
        return new ApiError(status, code, "In " + place + ": " + getMessage());
    }

    Body body() {
        String type = status == 401 || status == 403
                ? "auth"
                : status == 500 ? "internal" : status > 500 ? "system" : "invalid_request";
        return new Body(String.valueOf(getMessage()), code, type, "https://docs.meilisearch.com/errors#" + code);
    }

    void writeTo(HttpServletResponse response) throws IOException {
        response.setStatus(status);
        Doorway.write(body(), response);
    }
}
