package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.ApiRoute;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class OpenApiTest {

    private final Client client = TestServer.keyed().admin();
    private final List<ApiRoute> routes = ApiRoute.listOf(client);

    @Test
    void everyExampleWorksOnceTheFirstOnesHaveAddedTheirData() {
        List<ApiRoute> first = routes.stream()
                .filter(route -> route.handles("POST", "/api/indexes/parts/documents")
                        || route.handles("PUT", "/api/wordlists/blocked"))
                .toList();
        for (ApiRoute route : routes) {
            first.forEach(this::tryOut);
            if (route.template().equals("/api/keys/{uid}")) {
                routes.stream()
                        .filter(other -> other.handles("POST", "/api/keys"))
                        .forEach(this::tryOut);
            }
            if (route.template().endsWith("/similar")) {
                RemoteIndex parts = new RemoteIndex(client, "/api/indexes/parts");
                parts.configure("{'embedder':{'model':'builtin'}}").expect(200);
                parts.awaitEmbeddings();
            }
            tryOut(route);
            client.get("/api/keys")
                    .json()
                    .get("keys")
                    .valueStream()
                    .filter(key -> key.get("name").toString().matches("(?i).*shop."))
                    .forEach(key -> client.delete("/api/keys/" + key.get("uid").asString()));
        }
        client.delete("/api/indexes/old-parts");
        client.delete("/api/indexes/parts");
    }

    @Test
    void everyRouteIsDescribedWithItsErrors() {
        assertThat(routes).isNotEmpty().allSatisfy(route -> {
            assertThat(route.operation().has("summary")).isTrue();
            assertThat(route.operation().path("parameters")).allMatch(parameter -> parameter.has("description"));
            assertThat(route.operation()
                            .at("/responses/400/content/application~1problem+json/schema/$ref")
                            .asString())
                    .endsWith("/Problem");
        });
    }

    @Test
    void theApiBrowserIsServed() {
        assertThat(client.get(client.get("/swagger-ui.html").header("Location"))
                        .expect(200)
                        .text())
                .contains("swagger-ui");
    }

    private void tryOut(ApiRoute route) {
        JsonNode bodies = route.operation().at("/requestBody/content");
        if (bodies.isEmpty()) {
            assertDocumentedSuccess(route, client.send(route.method(), route.exampleTarget(), new byte[0]));
        }
        for (Map.Entry<String, JsonNode> body : bodies.properties()) {
            if (body.getValue().toString().contains("\"binary\"")) {
                // The API browser offers a file picker.
                continue;
            }
            JsonNode example = body.getValue().get("example");
            assertThat(example)
                    .as("an example of %s for %s", body.getKey(), route)
                    .isNotNull();
            byte[] bytes = (example.isString() ? example.asString() : example.toString()).getBytes(UTF_8);
            assertDocumentedSuccess(
                    route, client.send(route.method(), route.exampleTarget(), bytes, "Content-Type", body.getKey()));
        }
    }

    private static void assertDocumentedSuccess(ApiRoute route, Reply reply) {
        assertThat(reply.status()).as("%s: %s", route, reply.text()).isBetween(200, 299);
        assertThat(route.operation().get("responses").propertyNames()).contains(String.valueOf(reply.status()));
        assertThat(reply.text())
                .as("%s finds something", route)
                .doesNotContain("\"hits\":[]", "\"suggestions\":[]", "\"terms\":[]", "\"matches\":[]");
    }
}
