package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecoveryIT {

    private static final List<String> INDEXES = List.of("cut", "flipped", "sound");

    @TempDir
    Path folder;

    @Test
    void aDamagedCacheFileIsRebuiltAndASoundOneIsKept() throws IOException {
        List<Contents> before;
        try (StrandProcess strand = new StrandProcess(folder)) {
            Client client = strand.client();
            for (String name : INDEXES) {
                index(client, name)
                        .add(("{\"content\":\" abc b cd " + name + " \"}\n").repeat(6_000), "application/x-ndjson");
            }
            INDEXES.forEach(name -> Contents.awaitRest(index(client, name)));
            before = INDEXES.stream()
                    .map(name -> Contents.checked(index(client, name)))
                    .toList();
            assertSecondProcessIsRefused();
        }
        Path cut = cacheFile("cut");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) / 2));
        Path flipped = cacheFile("flipped");
        byte[] bytes = Files.readAllBytes(flipped);
        bytes[bytes.length / 2] ^= 4;
        Files.write(flipped, bytes);
        Path sound = cacheFile("sound");

        try (StrandProcess strand = new StrandProcess(folder)) {
            Client client = strand.client();
            assertThat(INDEXES.stream().map(name -> Contents.checked(index(client, name))))
                    .isEqualTo(before);
            assertThat(strand.log())
                    .contains(cut + " is rebuilt", flipped + " is rebuilt")
                    .doesNotContain(sound.toString());
            assertThat(index(client, "sound").get("").json().get("optimizing").asBoolean())
                    .isFalse();
            strand.stop();
            assertThat(strand.log()).contains("Graceful shutdown complete");
            assertThat(folder.resolve("strand.db-wal")).doesNotExist();
        }
    }

    @Test
    void aBackupTakenUnderWritesRestoresWhole() throws IOException {
        Writer writer = new Writer("w", 1_000, 40);
        Path backup = folder.resolve("backup.db.gz");
        int acknowledged;
        CompletableFuture<Void> running;
        try (StrandProcess strand = new StrandProcess(folder.resolve("old"))) {
            Client client = strand.client();
            index(client, "live").configure("{'fields':{'content':2}}");
            running = writer.start(index(client, "live"));
            await().atMost(Duration.ofMinutes(1)).until(() -> writer.writes() > 50);
            acknowledged = writer.writes();
            Files.write(backup, client.get("/api/backup").expect(200).bytes());
            int afterwards = writer.writes();
            await().until(() -> writer.writes() > afterwards);
        }
        running.join();

        try (StrandProcess strand = new StrandProcess(folder.resolve("new"), "--strand.restore=" + backup)) {
            RemoteIndex restored = index(strand.client(), "live");
            assertThat(Contents.checked(restored).byGroup().values().stream()
                            .mapToInt(writer::versionOf)
                            .max()
                            .orElseThrow())
                    .isGreaterThanOrEqualTo(acknowledged);
            assertThat(restored.get("").json().at("/settings/fields/content").asInt())
                    .isEqualTo(2);
        }
    }

    private void assertSecondProcessIsRefused() throws IOException {
        try (StrandProcess second = new StrandProcess(folder)) {
            assertThat(second.exitCode()).isNotZero();
            assertThat(second.log()).contains("is locked").doesNotContain("\tat ");
        }
    }

    @Test
    void aCacheFileThatIsEmptiedUnderARunningServerIsMadeAgain() throws IOException {
        try (StrandProcess strand = new StrandProcess(folder)) {
            RemoteIndex index = index(strand.client(), "used");
            index.add("{\"content\":\" abc b cd \"}\n".repeat(6_000), "application/x-ndjson");
            Contents.awaitRest(index);
            Contents before = Contents.checked(index);
            Path emptied = Files.write(cacheFile("used"), new byte[0]);

            assertThat(Contents.checked(index)).isEqualTo(before);
            Contents.awaitRest(index);
            assertThat(strand.log()).contains(emptied + " is rebuilt");
            assertThat(cacheFile("used")).isNotEqualTo(emptied).isNotEmptyFile();
            assertThat(index.client().get("/actuator/prometheus").text())
                    .containsPattern("strand_index_mapped_bytes\\{index=\"used\"} [1-9]");
        }
    }

    private Path cacheFile(String index) throws IOException {
        try (Stream<Path> files = Files.list(folder.resolve("cache").resolve(index))) {
            return files.findFirst().orElseThrow();
        }
    }

    private static RemoteIndex index(Client client, String name) {
        return new RemoteIndex(client, "/api/indexes/" + name);
    }
}
