package dev.strand.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpHeaders;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** What the server answered. */
public record Reply(int status, HttpHeaders headers, byte[] bytes) {

    public String text() {
        return new String(bytes, StandardCharsets.UTF_8);
    }

    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    public Reply expect(int expected) {
        assertThat(status).as(this::text).isEqualTo(expected);
        return this;
    }

    /** The body of a reply that must be a success. */
    public JsonNode json() {
        assertThat(status).as(this::text).isBetween(200, 299);
        return Json.read(text());
    }

    /** One member of each element of an array in the body. */
    public List<String> each(String array, String member) {
        return json().at(array)
                .valueStream()
                .map(element -> element.get(member).asString())
                .toList();
    }

    /** Asserts a problem of that status and code, whose detail names all that is given. */
    public JsonNode expectProblem(int expected, String code, String... named) {
        expect(expected);
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        JsonNode problem = Json.read(text());
        assertThat(problem.get("status").asInt()).isEqualTo(expected);
        assertThat(problem.get("code").asString()).as(this::text).isEqualTo(code);
        assertThat(problem.get("detail").asString()).isNotBlank();
        for (String name : named) {
            assertThat(problem.get("detail").asString()).contains(name);
        }
        return problem;
    }
}
