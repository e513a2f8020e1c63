package dev.strand.bench;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A server in a JVM of its own, on loopback. */
final class Server implements Closeable {

    static final String NDJSON = "application/x-ndjson";
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final int port;
    private final Process process;
    private final Path log = Files.createTempFile(Path.of("target"), "server", ".log");
    private final double startSeconds;
    private String key = "";

    /** Starts it with the arguments for a port, and waits until the path answers. */
    Server(IntFunction<List<String>> arguments, String readyPath) throws IOException {
        port = freePort();
        List<String> command = new ArrayList<>(List.of(JAVA));
        command.addAll(arguments.apply(port));
        long started = System.nanoTime();
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!answers(readyPath)) {
            if (!process.isAlive()) {
                throw new IOException("A server did not start. See " + log);
            }
            LockSupport.parkNanos(50_000_000);
        }
        startSeconds = secondsSince(started);
    }

    static Server strand(Path data, String heap, String... settings) throws IOException {
        return new Server(
                port -> Stream.concat(
                                Stream.of(
                                        "-Xms" + heap,
                                        "-Xmx" + heap,
                                        "-XX:+AlwaysPreTouch",
                                        "-jar",
                                        "target/strand.jar",
                                        "--server.port=" + port,
                                        "--strand.data-dir=" + data),
                                Stream.of(settings))
                        .toList(),
                "/actuator/health/readiness");
    }

    static int freePort() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return free.getLocalPort();
        }
    }

    static double secondsSince(long nanoTime) {
        return (System.nanoTime() - nanoTime) / 1e9;
    }

    /** For all further requests, also those of {@link Wrk}. */
    void useKey(String key) {
        this.key = key;
    }

    String key() {
        return key;
    }

    double startSeconds() {
        return startSeconds;
    }

    String url() {
        return "http://127.0.0.1:" + port;
    }

    JsonNode get(String path) {
        return send("GET", path, "");
    }

    JsonNode send(String method, String path, String json) {
        return send(
                method,
                path,
                json.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(json),
                "application/json");
    }

    JsonNode send(String method, String path, BodyPublisher body, String type) {
        return JsonMapper.shared().readTree(exchange(method, path, body, type));
    }

    double metric(String name) {
        return exchange("GET", "/actuator/prometheus", BodyPublishers.noBody(), "text/plain")
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    private String exchange(String method, String path, BodyPublisher body, String type) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + path))
                .method(method, body)
                .header("Content-Type", type);
        if (!key.isEmpty()) {
            request.header("Authorization", "Bearer " + key);
        }
        try {
            HttpResponse<String> reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
            if (reply.statusCode() >= 300) {
                throw new IOException(method + " " + path + ": " + reply.statusCode() + " " + reply.body());
            }
            return reply.body();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    /** Waits for the background work of an index of Strand's. */
    void awaitRest(String indexPath) {
        while (get(indexPath).get("optimizing").asBoolean()) {
            LockSupport.parkNanos(100_000_000);
        }
    }

    @Override
    public void close() throws IOException {
        process.destroy();
        process.onExit().join();
        Files.delete(log);
    }

    private boolean answers(String path) {
        try {
            get(path);
            return true;
        } catch (UncheckedIOException notYet) {
            return false;
        }
    }
}
