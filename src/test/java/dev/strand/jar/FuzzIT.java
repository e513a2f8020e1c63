package dev.strand.jar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.ApiRoute;
import dev.strand.testing.Client;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Damages the OpenAPI document's own examples, so that a new route or parameter is fuzzed from its first day. */
class FuzzIT {

    private static final List<String> FRAGMENTS = List.of(
            "",
            " ",
            "0",
            "1",
            "-1",
            "1.5",
            "1e999",
            "2147483647",
            "99999999999999999999",
            "true",
            "null",
            "gasket",
            "gas",
            "title",
            "price",
            "id",
            "_id",
            "english",
            "\"",
            "'",
            "\\",
            "(",
            ")",
            "[",
            "]",
            "{",
            "}",
            ",",
            ";",
            ":",
            "*",
            "-",
            ".",
            "%",
            "=",
            ">",
            " AND ",
            " OR ",
            " NOT ",
            " IN ",
            ":desc",
            "\0",
            "\n",
            "\r",
            "\t",
            "ß",
            "\u0301",
            "京都",
            "กิน",
            "🚲",
            "\uD800",
            "\uFEFF",
            "ﷺ",
            "c++");

    private static StrandProcess strand;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        strand = new StrandProcess(data, StrandProcess.WITH_API_DOCS, StrandProcess.AS_SHIPPED);
        client = strand.client();
    }

    @AfterAll
    static void stop() {
        strand.close();
        assertThat(strand.log()).doesNotContain("ERROR");
    }

    @Duel
    void noRequestGetsA5xx(Dice dice) throws IOException {
        List<ApiRoute> routes = ApiRoute.listOf(client);
        List<String> names =
                client.get("/v3/api-docs").json().at("/components/schemas").findValues("properties").stream()
                        .flatMap(properties -> properties.propertyNames().stream())
                        .toList();
        byte[] sample = Files.readAllBytes(Path.of("src/main/resources/static/sample.ndjson"));
        int accepted = 0;
        for (int round = 0; round < Integer.getInteger("fuzz.rounds", 800); round++) {
            ApiRoute route = dice.pick(routes);
            if (round % 10 == 0) {
                client.send("POST", "/api/indexes/parts/documents", sample);
                client.send("PUT", "/api/wordlists/parts", "[\"a\",\"ß\"]");
            }
            List<Map.Entry<String, JsonNode>> bodies =
                    List.copyOf(route.operation().at("/requestBody/content").properties());
            String type =
                    bodies.isEmpty() ? "application/json" : dice.pick(bodies).getKey();
            byte[] body = bodies.isEmpty()
                    ? new byte[0]
                    : body(dice, dice.pick(bodies).getValue().path("example"), names);
            String target = target(dice, route);

            Reply reply = client.send(route.method(), target, body, "Content-Type", type);

            String request = route.method() + " " + target + " " + type + " " + new String(body, UTF_8);
            assertThat(reply.status()).as(request).isLessThan(500);
            if (reply.status() >= 400) {
                assertThat(Json.read(reply.text()).get("detail").asString())
                        .as(request)
                        .isNotBlank();
            } else if (reply.header("Content-Type").equals("application/json")) {
                accepted += reply.json().isObject() ? 1 : 0;
            }
        }
        assertThat(accepted).isGreaterThan(100);
    }

    private static String target(Dice dice, ApiRoute route) {
        StringBuilder target = new StringBuilder(route.template()
                .replaceAll("\\{(index|name)}", dice.nextInt(20) > 0 ? "parts" : "x" + Client.encode(text(dice)))
                .replaceAll("\\{\\w+}", dice.nextBoolean() ? "gasket-17" : "x" + Client.encode(text(dice))));
        target.append("?_=1");
        for (JsonNode parameter : route.operation().path("parameters")) {
            if (parameter.get("in").asString().equals("query") && dice.nextInt(3) == 0) {
                target.append('&').append(parameter.get("name").asString()).append('=');
                target.append(
                        Client.encode(dice.nextInt(8) > 0 ? plausible(dice, parameter.get("schema")) : text(dice)));
            }
        }
        return target.toString();
    }

    private static String plausible(Dice dice, JsonNode schema) {
        if (schema.has("enum")) {
            return dice.pick(schema.get("enum").valueStream().toList()).asString();
        }
        String type = schema.path("type").toString();
        if (type.contains("integer") || type.contains("boolean")) {
            return type.contains("integer") ? String.valueOf(dice.nextInt(4)) : String.valueOf(dice.nextBoolean());
        }
        return dice.nextBoolean() ? text(dice) : schema.path("example").asString("title");
    }

    private static byte[] body(Dice dice, JsonNode example, List<String> names) {
        if (dice.nextInt(3) == 0) {
            return Json.write(object(dice, names, 3)).getBytes(UTF_8);
        }
        StringBuilder text = new StringBuilder(example.isString() ? example.asString() : example.toString());
        for (int edits = dice.nextInt(3); edits > 0; edits--) {
            int at = dice.nextInt(text.length() + 1);
            text.replace(at, Math.min(text.length(), at + dice.nextInt(4)), text(dice));
        }
        byte[] bytes = text.toString().getBytes(UTF_8);
        if (bytes.length > 0 && dice.nextInt(8) == 0) {
            bytes[dice.nextInt(Math.min(bytes.length, dice.pick(List.of(2, 999))))] = (byte) dice.nextInt();
        }
        return dice.nextInt(10) == 0 ? Arrays.copyOf(bytes, dice.nextInt(bytes.length + 1)) : bytes;
    }

    private static Map<String, Object> object(Dice dice, List<String> names, int depth) {
        List<Object> members = new ArrayList<>();
        for (int count = dice.nextInt(3); count > 0; count--) {
            members.add(dice.nextInt(6) > 0 ? dice.pick(names) : text(dice));
            members.add(value(dice, names, depth - 1));
        }
        return Json.object(members.toArray());
    }

    private static Object value(Dice dice, List<String> names, int depth) {
        return switch (dice.nextInt(depth > 0 ? 7 : 4)) {
            case 0 -> dice.pick(Arrays.asList(null, true, -1, 0, 3, 0.5, Long.MAX_VALUE));
            case 1, 2, 3 -> text(dice);
            case 4, 5 -> dice.list(0, 3, () -> value(dice, names, depth - 1));
            default -> object(dice, names, depth);
        };
    }

    private static String text(Dice dice) {
        return dice.text(FRAGMENTS, 1, dice.pick(List.of(1, 3, 10)));
    }
}
