package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Reply;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A letter of the path that is percent-encoded sends a search through Spring MVC, which is the direct way's twin. */
class DirectRoutesTest {

    private static final String SHOP = "https://shop.example";

    private static TestServer server;

    @BeforeAll
    static void start() {
        server = new TestServer("strand.keys.admin=admin", "strand.keys.search=search", "strand.cors.origins=" + SHOP);
        server.client()
                .withHeader("Authorization", "Bearer admin")
                .send("POST", "/api/indexes/trees/documents", "{\"id\":1,\"t\":\"oak 🚲\"}")
                .expect(201);
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Duel
    void answerAsTheDispatcherDoes(Dice dice) {
        for (int round = 0; round < 300; round++) {
            Client client = server.client()
                    .withHeader(
                            "Authorization", dice.pick(List.of("Bearer admin", "Bearer search", "Bearer search", "no")))
                    .withHeader("Accept", dice.pick(List.of("*/*", "application/json", "text/html, */*;q=0.1")));
            for (String header : dice.list(
                    0,
                    2,
                    () -> dice.pick(List.of(
                            "Origin=" + SHOP,
                            "Origin=https://other.example",
                            "X-Forwarded-Proto=https",
                            "Content-Type=image/png")))) {
                client = client.withHeader(header.split("=")[0], header.split("=")[1]);
            }
            String method = dice.pick(List.of("GET", "POST"));
            String route = dice.pick(List.of("trees/", "trees/", "none/"))
                    + dice.pick(List.of(
                            "search",
                            "search",
                            "search?q=oak&highlight=true&record=false",
                            "search?q=%F0%9F%9A%B2&mode=substring&record=false",
                            "search?limt=1",
                            "search?q=%FF",
                            "autocomplete?prefix=o",
                            "autocomplete?source=queries"));
            byte[] body = dice.pick(List.of("", "{\"q\":\"oak\",\"record\":false}", "{\"limit\":-1}", "{\"q\"", "[]"))
                    .getBytes(UTF_8);

            assertThat(steady(client.send(method, "/api/indexes/" + route, body)))
                    .as("%s %s with %s", method, route, client.standingHeaders())
                    .isEqualTo(steady(client.send(method, "/api/%69ndexes/" + route, body)));
        }
    }

    @Test
    void haveTheSecurityHeaders() {
        Reply reply = server.client()
                .withHeader("Authorization", "Bearer search")
                .withHeader("X-Forwarded-Proto", "https")
                .get("/api/indexes/trees/search")
                .expect(200);

        assertThat(reply.header("X-Frame-Options")).isEqualTo("DENY");
        assertThat(reply.header("Strict-Transport-Security")).startsWith("max-age=");
        assertThat(reply.header("Cache-Control")).contains("no-store");
    }

    private static String steady(Reply reply) {
        Map<String, List<String>> headers = new TreeMap<>(reply.headers().map());
        headers.keySet().removeIf(name -> name.matches("(?i)date|content-length|transfer-encoding"));
        return reply.status() + " " + headers + reply.text().replaceAll("Micros\":\\d+", "");
    }
}
