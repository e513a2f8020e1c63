package dev.strand.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Speaks OpenAI's {@code /embeddings} on loopback. A text's vector counts its letters a, b and c. */
public final class EmbeddingEndpoint implements AutoCloseable {

    public static final String KEY = "sk-of-the-endpoint";

    /** Like a small server, and unlike OpenAI. */
    private static final int MAX_BATCH = 20;

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final List<String> embedded = new CopyOnWriteArrayList<>();
    private final List<Long> refusedAtNanos = new CopyOnWriteArrayList<>();
    private volatile int status = 200;

    public EmbeddingEndpoint() throws IOException {
        server.createContext("/v1/embeddings", this::answer);
        server.start();
    }

    /** For a model named {@code letters}. */
    public Stream<String> settings() {
        return Stream.of(
                        "url=http://127.0.0.1:" + server.getAddress().getPort() + "/v1",
                        "model=abc",
                        "dimensions=3",
                        "key=" + KEY)
                .map(setting -> "strand.models.letters." + setting);
    }

    public List<String> embedded() {
        return embedded;
    }

    public List<Long> refusedAtNanos() {
        return refusedAtNanos;
    }

    /** With 429 it asks for a second's pause. */
    public void answerWith(int code) {
        status = code;
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        JsonNode body = Json.read(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        List<String> texts =
                body.get("input").valueStream().map(JsonNode::asString).toList();
        boolean isAllowed =
                ("Bearer " + KEY).equals(exchange.getRequestHeaders().getFirst("Authorization"))
                        && body.get("model").asString().equals("abc");
        int code = !isAllowed ? 401 : texts.size() > MAX_BATCH || texts.contains("") ? 400 : status;
        Object reply = Map.of("error", Map.of("message", "No, " + KEY));
        if (code == 200) {
            embedded.addAll(texts);
            reply = Map.of(
                    "data",
                    IntStream.iterate(texts.size() - 1, i -> i >= 0, i -> i - 1)
                            .mapToObj(i -> Map.of("index", i, "embedding", vectorOf(texts.get(i))))
                            .toList());
        } else if (code == 429) {
            refusedAtNanos.add(System.nanoTime());
            exchange.getResponseHeaders().add("Retry-After", "1");
        }
        try (exchange) {
            exchange.sendResponseHeaders(code, 0);
            exchange.getResponseBody().write(Json.write(reply).getBytes(UTF_8));
        }
    }

    private static long[] vectorOf(String text) {
        return "abc"
                .chars()
                .mapToLong(letter -> text.chars().filter(each -> each == letter).count())
                .toArray();
    }
}
