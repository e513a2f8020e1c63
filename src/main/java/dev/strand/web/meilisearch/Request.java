package dev.strand.web.meilisearch;

import dev.strand.access.Grant;
import dev.strand.web.http.Doorway;
import java.io.IOException;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** A request that has been let in. Each reader of parameters takes how the codes of their errors start. */
record Request(Doorway.Call call, List<String> segments, Grant grant) {

    /** Of a route under {@code /indexes}. */
    String index() {
        return segments.get(1);
    }

    String last() {
        return segments.get(segments.size() - 1);
    }

    Parameters query(String subject) {
        return Parameters.ofQuery(call.query(), subject);
    }

    Parameters body(String subject) throws IOException {
        return Parameters.ofJson(json(), subject);
    }

    /** From the query of a GET, and from the body of anything else. */
    Parameters parameters(String subject) throws IOException {
        return call.method().equals("POST") ? body(subject) : query(subject);
    }

    JsonNode json() throws IOException {
        JsonNode json = call.json();
        if (json.isMissingNode()) {
            throw ApiError.invalid("missing_payload", "The body is empty. Send JSON.");
        }
        return json;
    }
}
