package dev.strand.testing;

import static org.awaitility.Awaitility.await;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** One index on a server. Parameters are alternating names and values. */
public record RemoteIndex(Client client, String path) {

    public Reply add(String json) {
        return send("POST", "/documents", json);
    }

    public Reply add(String body, String contentType) {
        return add(body.getBytes(StandardCharsets.UTF_8), contentType);
    }

    public Reply add(byte[] body, String contentType) {
        return client.send("POST", path + "/documents", body, "Content-Type", contentType);
    }

    /** Takes JSON with single quotes. */
    public Reply configure(String settings) {
        return send("PUT", "", Json.of(settings));
    }

    public Reply send(String method, String route, String json) {
        return client.send(method, path + route, json);
    }

    public Reply get(String route, Object... parameters) {
        return client.get(path + route, parameters);
    }

    public Reply delete(String route) {
        return client.delete(path + route);
    }

    public String export() {
        return client.withHeader("Accept", "application/x-ndjson")
                .get(path + "/documents")
                .expect(200)
                .text();
    }

    public Reply search(String q, Object... parameters) {
        return get(
                "/search",
                Stream.concat(Stream.of("q", q), Stream.of(parameters)).toArray());
    }

    public List<String> ranked(String q, Object... parameters) {
        return search(q, parameters).each("/hits", "id");
    }

    /** The matching ids, sorted and joined by spaces. */
    public String found(String q, Object... parameters) {
        return String.join(" ", ranked(q, parameters).stream().sorted().toList());
    }

    /** Each suggestion as its text and count. */
    public List<String> suggest(String prefix, Object... parameters) {
        return get(
                        "/autocomplete",
                        Stream.concat(Stream.of("prefix", prefix), Stream.of(parameters))
                                .toArray())
                .json()
                .get("suggestions")
                .valueStream()
                .map(suggestion -> suggestion.get("text").asString() + " " + suggestion.get("count"))
                .toList();
    }

    public RemoteIndex awaitEmbeddings() {
        await().atMost(Duration.ofMinutes(1)).until(() -> pendingEmbeddings() == 0);
        return this;
    }

    public int pendingEmbeddings() {
        return get("").json().get("pendingEmbeddings").intValue();
    }
}
