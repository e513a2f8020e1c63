package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.InstantSearchTour;
import dev.strand.testing.JavaSdkTour;
import dev.strand.testing.Meili;
import dev.strand.testing.StrandProcess;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class StockClientsIT {

    private static final String MASTER_KEY = "master-3e91c4";
    private static final String[] SETTINGS = {"--strand.keys.admin=" + MASTER_KEY, "--strand.cors.origins=*"};

    @TempDir
    Path folder;

    @Test
    void thePublishedClientsWorkAndAllThatTheyWroteOutlivesAKillAndABackup() throws IOException {
        List<JsonNode> before;
        try (StrandProcess strand = new StrandProcess(folder.resolve("data"), SETTINGS)) {
            Client admin = strand.client().withKey(MASTER_KEY);
            new JavaSdkTour(admin.port(), admin.port(), MASTER_KEY).take();
            InstantSearchTour.take(admin, admin);
            new Meili(admin)
                    .send("PATCH", "/experimental-features", "{'containsFilter': true}")
                    .expect(200);
            new Meili(admin).fail("DELETE", "/indexes/none", "");
            before = new Meili(admin).state();
            assertThat(strand.log()).contains("failed with index_not_found").doesNotContain(MASTER_KEY, "ERROR");
        }
        byte[] backup;
        try (StrandProcess strand = new StrandProcess(folder.resolve("data"), SETTINGS)) {
            Client admin = strand.client().withKey(MASTER_KEY);
            assertThat(new Meili(admin).state()).isEqualTo(before);
            backup = admin.get("/api/backup").bytes();
        }
        String database = new String(
                new GZIPInputStream(new ByteArrayInputStream(backup)).readAllBytes(), StandardCharsets.ISO_8859_1);
        assertThat(database)
                .doesNotContain(MASTER_KEY)
                .doesNotContain(before.get(0).findValuesAsString("key"));
        try (TestServer restored = new TestServer(
                "strand.keys.admin=" + MASTER_KEY, "strand.restore=" + Files.write(folder.resolve("backup"), backup))) {
            assertThat(new Meili(restored.client().withKey(MASTER_KEY)).state()).isEqualTo(before);
        }
    }
}
