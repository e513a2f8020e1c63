package dev.strand.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Talks to a server on loopback as any application would. */
public record Client(int port, List<String> standingHeaders) {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public Client(int port) {
        this(port, List.of());
    }

    public static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
    }

    public Client withHeader(String name, String value) {
        List<String> headers = new ArrayList<>(standingHeaders);
        headers.addAll(List.of(name, value));
        return new Client(port, headers);
    }

    public Client withKey(String key) {
        return withHeader("Authorization", "Bearer " + key);
    }

    /** A new index. A string stands for a document with that content. Ids count from 1. */
    public RemoteIndex index(Object... documents) {
        RemoteIndex index = new RemoteIndex(this, "/api/indexes/test-" + UUID.randomUUID());
        List<Map<String, Object>> batch = new ArrayList<>();
        for (Object document : documents) {
            Map<String, Object> members = Json.object("id", String.valueOf(batch.size() + 1));
            (document instanceof Map<?, ?> given ? given : Map.of("content", document))
                    .forEach((name, value) -> members.put((String) name, value));
            batch.add(members);
        }
        if (!batch.isEmpty()) {
            index.add(Json.write(batch)).expect(200);
        }
        return index;
    }

    /** Takes query parameters as alternating names and values. */
    public Reply get(String path, Object... parameters) {
        StringBuilder target = new StringBuilder(path);
        for (int i = 0; i < parameters.length; i += 2) {
            target.append(i == 0 ? '?' : '&').append(parameters[i]).append('=');
            target.append(encode(String.valueOf(parameters[i + 1])));
        }
        return send("GET", target.toString(), new byte[0]);
    }

    public Reply delete(String path) {
        return send("DELETE", path, new byte[0]);
    }

    public Reply send(String method, String path, String json) {
        return send(method, path, json.getBytes(StandardCharsets.UTF_8), "Content-Type", "application/json");
    }

    /** Takes headers as alternating names and values. */
    public Reply send(String method, String path, byte[] body, String... headers) {
        return send(method, path, HttpRequest.BodyPublishers.ofByteArray(body), headers);
    }

    public Reply send(String method, String path, HttpRequest.BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(2))
                .method(method, body);
        for (List<String> given : List.of(standingHeaders, List.of(headers))) {
            for (int i = 0; i < given.size(); i += 2) {
                request.setHeader(given.get(i), given.get(i + 1));
            }
        }
        try {
            HttpResponse<byte[]> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            return new Reply(response.statusCode(), response.headers(), response.body());
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        } catch (InterruptedException error) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(error);
        }
    }

    /** Sends a request that an HTTP client would refuse to, and returns the whole response. */
    public String raw(String request) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
            socket.shutdownOutput();
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }
}
