package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.store.DataDirectory;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class HealthTest {

    @Test
    void failedBackgroundWorkIsShownAndRetried() throws IOException {
        try (TestServer server = new TestServer()) {
            Client client = server.client();
            Path obstacle =
                    Files.createFile(Path.of(server.bean(DataDirectory.class).toString(), "cache"));
            RemoteIndex index = client.index("oak ".repeat(20_000));

            await().until(() -> status(client).equals("DEGRADED"));
            assertThat(client.get("/actuator/health").text()).contains("index test-");
            assertThat(index.found("oak")).isEqualTo("1");

            Files.delete(obstacle);
            await().atMost(Duration.ofSeconds(30)).until(() -> status(client).equals("UP"));
            assertThat(obstacle).isNotEmptyDirectory();
        }
    }

    @Test
    void prometheusIsToldOfSearchesIndexesAndRefusedWrites() {
        Client client = TestServer.shared().client();
        RemoteIndex index = client.index("oak", "elm");
        String name = index.get("").json().get("name").asString();
        index.search("oak", "mode", "substring");
        index.add("{");
        assertThat(client.get("/actuator/prometheus").text())
                .contains(
                        "strand_index_documents{index=\"" + name + "\"} 2",
                        "strand_index_segments{",
                        "strand_index_memory_bytes{",
                        "strand_memory_limit_bytes")
                .containsPattern("strand_search_seconds_count\\{kind=\"substring\"} [1-9]")
                .containsPattern("strand_writes_refused_total\\{reason=\"malformed_json\"} [1-9]");
        index.delete("");
        assertThat(client.get("/actuator/prometheus").text()).doesNotContain(name);
    }

    private static String status(Client client) {
        return client.get("/actuator/health").json().get("status").asString();
    }
}
