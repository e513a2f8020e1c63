package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SwapApiTest {

    @TempDir
    Path data;

    @Test
    void readersAndWritersNeverMissAnIndexThatIsBeingSwapped() {
        Client client = TestServer.shared().client();
        List<RemoteIndex> pair = List.of(client.index("first"), client.index("second"));
        String swap = Json.write(Map.of(
                "indexes",
                pair.stream().map(index -> index.path().replaceAll(".*/", "")).toList()));
        CompletableFuture<Void> swapping = CompletableFuture.runAsync(
                () -> IntStream.range(0, 40)
                        .forEach(n -> client.send("POST", "/api/swap", swap).expect(204)),
                task -> new Thread(task).start());
        int written = 0;
        for (; !swapping.isDone(); written++) {
            pair.get(written % 2).add("{}").expect(201);
            assertThat(pair.get(0).search("first OR second").json().get("total").asInt())
                    .isOne();
        }
        swapping.join();

        assertThat(pair.get(0).found("first")).isEqualTo("1");
        assertThat(pair.stream()
                        .mapToInt(index -> index.get("").json().get("documents").asInt())
                        .sum())
                .isEqualTo(written + 2);
    }

    @Test
    void aRenamedIndexKeepsItsSettingsQueriesAndCacheOverARestart() throws IOException {
        List<Path> cached;
        try (TestServer server = new TestServer("strand.data-dir=" + data)) {
            RemoteIndex old = new RemoteIndex(server.client(), "/api/indexes/parts");
            old.configure("{'language': 'english'}");
            old.add(Json.write(Json.object("id", 1, "text", "gaskets ".repeat(10_000))));
            old.search("gasket");
            rename(server, "parts", "Parts").expect(204);
            old.add(Json.write(Json.object("id", 2, "text", "pumps ".repeat(10_000))));
            rename(server, "parts", "Parts").expectProblem(409, "index_exists");
            rename(server, "none", "other").expectProblem(404, "index_not_found");
            await().until(() -> !server.client().get("/api/indexes").text().contains("\"optimizing\":true"));
            assertThat(server.client().get("/api/indexes").each("/indexes", "name"))
                    .containsExactly("Parts", "parts");
            cached = cacheFiles();
        }
        try (TestServer server = new TestServer("strand.data-dir=" + data)) {
            RemoteIndex renamed = new RemoteIndex(server.client(), "/api/indexes/Parts");

            assertThat(renamed.get("/queries").each("/queries", "query")).containsExactly("gasket");
            assertThat(renamed.found("gasket")).isEqualTo("1");
            assertThat(new RemoteIndex(server.client(), "/api/indexes/parts").found(""))
                    .isEqualTo("2");
            assertThat(cacheFiles()).hasSize(2).isEqualTo(cached);
        }
    }

    private List<Path> cacheFiles() throws IOException {
        try (Stream<Path> files = Files.walk(data.resolve("cache"))) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }

    private static Reply rename(TestServer server, String from, String to) {
        return server.client()
                .send("POST", "/api/swap", Json.write(Map.of("indexes", List.of(from, to), "rename", true)));
    }
}
