package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LimitsApiTest {

    private static final TestServer SERVER = new TestServer(
            "strand.limits.batch-size=2MB",
            "strand.limits.imports=1",
            "strand.limits.document-size=20KB",
            "strand.limits.indexes=2",
            "strand.limits.listed-matches=100");

    private final Client client = SERVER.client();
    private final RemoteIndex index = client.index("oak");

    @AfterEach
    void deleteIndexes() {
        client.get("/api/indexes").each("/indexes", "name").forEach(name -> client.delete("/api/indexes/" + name));
    }

    @AfterAll
    static void stop() {
        SERVER.close();
    }

    @Test
    void aBatchIsMeasuredWithOrWithoutALength() {
        byte[] body = "{}\n".repeat(1_000_000).getBytes();
        index.add(body, "application/x-ndjson").expectProblem(413, "too_large", "strand.limits.batch-size");
        client.send(
                        "POST",
                        index.path() + "/documents",
                        BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)))
                .expectProblem(413, "too_large", "strand.limits.batch-size");
        assertThat(index.found("")).isEqualTo("1");
    }

    @Test
    void aBatchIsMeasuredAfterGunzip() throws IOException {
        index.add(gzip("{}\n".repeat(9)), "application/x-ndjson").expect(200);
        index.add(gzip("{}\n".repeat(10_000_000)), "application/json").expectProblem(413, "too_large", "batch-size");
        index.add(Arrays.copyOf(gzip("{}\n".repeat(9)), 20), "application/json")
                .expectProblem(400, "invalid_encoding", "gzip");
        assertThat(index.search("").json().get("total").asInt()).isEqualTo(10);
    }

    @Test
    void oneImportTooManyIsToldToRetryWhileSmallWritesGoOn() throws IOException {
        String large = ("{\"id\":1}" + " ".repeat(1_000)).repeat(1_500);
        try (Socket stalled = new Socket(InetAddress.getLoopbackAddress(), client.port())) {
            stalled.getOutputStream()
                    .write(("POST " + index.path()
                                    + "/documents HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1500000\r\n\r\n[")
                            .getBytes(UTF_8));
            Reply refused = await().until(() -> index.add(large), reply -> reply.status() != 200);
            refused.expectProblem(429, "too_many_imports", "strand.limits.imports");
            assertThat(refused.header("Retry-After")).isNotEmpty();
            index.add("{}").expect(201);
        }
        await().until(() -> index.add(large).status() == 200);
    }

    @Test
    void aSearchPastItsTimeIsStopped() {
        try (TestServer impatient = new TestServer("strand.limits.search-time=1ns")) {
            RemoteIndex slow = impatient.client().index("oak tree");
            slow.search("oak").expectProblem(422, "search_timeout", "strand.limits.search-time");
            slow.search("oak", "mode", "substring").expectProblem(422, "search_timeout");
            slow.get("/autocomplete", "prefix", "oak t").expectProblem(422, "search_timeout");
        }
    }

    @Test
    void aDocumentMayBeExactlyAsLargeAsTheLimit() {
        String atLimit = "{\"id\":1,\"t\":\"" + "x".repeat(20 * 1024 - 15) + "\"}";
        index.add(atLimit).expect(200);
        index.add(atLimit.replaceFirst("x", "é")).expectProblem(413, "too_large", "strand.limits.document-size");
        index.add("\n{\"t\":\"" + "x".repeat(500_000)).expectProblem(413, "too_large", "Line 2", "document-size");
        index.send("PATCH", "/documents/1", "{\"more\":1}").expectProblem(413, "too_large", "document-size");
    }

    @Test
    void nestingIdsAndNames() {
        index.add("{\"a\":".repeat(32) + "1" + "}".repeat(32)).expect(201);
        index.add("{\"a\":" + "[".repeat(32) + "]".repeat(32) + "}").expectProblem(400, "limit_exceeded", "nesting");
        index.add(Json.write(Json.object("id", "é".repeat(256)))).expect(201);
        index.add(Json.write(Json.object("id", "é".repeat(257)))).expectProblem(400, "limit_exceeded", "id-size");
        index.add(Json.write(Json.object("n".repeat(1_001), 1)))
                .expectProblem(400, "limit_exceeded", "field-name-length");
    }

    @Test
    void fieldsCountAcrossWritesAndOnlyWhileTheyLive() {
        index.send("PUT", "/documents/a", fields("a", 600)).expect(201);
        index.send("PUT", "/documents/b", fields("b", 600)).expectProblem(400, "limit_exceeded", "limits.fields");
        index.delete("/documents/a");
        index.send("PUT", "/documents/b", fields("b", 600)).expect(201);
    }

    @Test
    void indexes() {
        client.index("second");
        client.index().add("{}").expectProblem(400, "limit_exceeded", "strand.limits.indexes");
    }

    @Test
    void aQueryAtItsLimitFitsInAUrl() {
        index.search("🚲".repeat(8_000)).expect(200);
        index.search("a".repeat(8_001)).expectProblem(400, "limit_exceeded", "query-length");
    }

    @Test
    void matching() {
        assertMatchRefused("a", Collections.nCopies(1_001, "a"), 400, "limits.patterns");
        assertMatchRefused("a", List.of("a".repeat(8_001)), 400, "query-length");
        assertMatchRefused("é".repeat(11_000), List.of("a"), 413, "document-size");
        assertMatchRefused("ab".repeat(51), List.of("a", "b"), 400, "listed-matches");
    }

    private void assertMatchRefused(String text, List<String> patterns, int status, String limit) {
        client.send("POST", "/api/match", Json.write(Json.object("text", text, "patterns", patterns)))
                .expectProblem(status, status == 413 ? "too_large" : "limit_exceeded", limit);
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (GZIPOutputStream packed = new GZIPOutputStream(bytes)) {
            packed.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private static String fields(String prefix, int count) {
        return IntStream.range(0, count)
                .mapToObj(n -> "\"" + prefix + n + "\":1")
                .collect(joining(",", "{", "}"));
    }
}
