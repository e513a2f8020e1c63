package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.EmbeddingEndpoint;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Models that the server's configuration names. */
class ModelsApiTest {

    private static final String PATH = "/api/indexes/letters";

    @TempDir
    Path data;

    @TempDir
    Path folder;

    @Test
    void anEndpointMayFailAndIsAskedForEachTextOnce() throws IOException {
        for (String file : List.of(".onnx", "-tokenizer.json")) {
            try (InputStream packed = getClass().getResourceAsStream("/all-minilm-l6-v2-q" + file)) {
                Files.copy(packed, folder.resolve(file.startsWith("-") ? "tokenizer.json" : "model.onnx"));
            }
        }
        try (EmbeddingEndpoint endpoint = new EmbeddingEndpoint()) {
            String[] settings = Stream.concat(
                            endpoint.settings(),
                            Stream.of(
                                    "strand.data-dir=" + data,
                                    "strand.models.own.folder=" + folder,
                                    "strand.models.own.dimensions=384"))
                    .toArray(String[]::new);
            try (TestServer server = new TestServer(settings)) {
                RemoteIndex index = new RemoteIndex(server.client(), PATH);
                embedInBatches(index, endpoint);
                rideOutAnOutage(index, endpoint);
                useAFolder(server.client());
            }
            endpoint.embedded().clear();
            try (TestServer restarted = new TestServer(settings)) {
                RemoteIndex index = new RemoteIndex(restarted.client(), PATH);
                assertThat(index.pendingEmbeddings()).isZero();
                assertThat(index.ranked("cc", "mode", "semantic")).containsExactly("late");
                assertThat(endpoint.embedded()).containsExactly("cc");
            }
        }
    }

    private static void embedInBatches(RemoteIndex index, EmbeddingEndpoint endpoint) {
        index.configure("{'embedder':{'model':'letters','fields':['text']}}").expect(201);
        index.add(Json.write(IntStream.range(0, 50)
                        .mapToObj(n -> Map.of("id", n, "text", (n == 7 ? "b " : "a ") + n))
                        .toList()))
                .expect(200);
        index.awaitEmbeddings();
        assertThat(endpoint.embedded()).hasSize(50);

        // So many writes are merged.
        IntStream.range(0, 30)
                .forEach(n ->
                        index.send("PATCH", "/documents/" + n, "{\"stock\":1}").expect(200));
        await().until(() -> !index.get("").json().get("optimizing").booleanValue());
        assertThat(endpoint.embedded()).hasSize(50);
        assertThat(index.ranked("bbb", "mode", "hybrid")).containsExactly("7");
    }

    private static void rideOutAnOutage(RemoteIndex index, EmbeddingEndpoint endpoint) {
        endpoint.answerWith(429);
        index.add(Json.of("{'id':'late','text':'ccc'}")).expect(201);
        await().until(() -> {
            Reply byWords = index.search("ccc", "mode", "hybrid");
            assertThat(byWords.each("/hits", "id")).containsExactly("late");
            assertThat(byWords.each("/warnings", "code")).containsExactly("embedder_unavailable");
            assertThat(byWords.text()).contains("429").doesNotContain(EmbeddingEndpoint.KEY);
            return endpoint.refusedAtNanos().size() > 2;
        });
        // The first two may have set out together.
        assertThat(endpoint.refusedAtNanos().get(2) - endpoint.refusedAtNanos().get(0))
                .isGreaterThan(1_000_000_000L);
        index.search("c", "mode", "semantic").expectProblem(503, "unavailable", "letters");
        assertThat(index.pendingEmbeddings()).isOne();
        assertThat(index.get("").json().get("optimizing").booleanValue()).isTrue();
        assertThat(index.client().get("/actuator/health").expect(200).text())
                .contains("DEGRADED")
                .doesNotContain(EmbeddingEndpoint.KEY);

        endpoint.answerWith(200);
        assertThat(index.awaitEmbeddings().ranked("c", "mode", "semantic")).containsExactly("late");
        assertThat(index.client().get("/actuator/health").text()).doesNotContain("DEGRADED");
    }

    private static void useAFolder(Client client) {
        RemoteIndex index = client.index("A recipe for lentil soup", "Mending a flat tyre");
        index.configure("{'embedder':{'model':'own'}}").expect(200);
        assertThat(index.awaitEmbeddings().ranked("punctured wheel", "mode", "semantic"))
                .containsExactly("2");
    }
}
