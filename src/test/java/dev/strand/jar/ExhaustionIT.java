package dev.strand.jar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Client;
import dev.strand.testing.Dice;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

class ExhaustionIT {

    private static final String[] SMALL_HEAP = {
        "-Xmx" + System.getProperty("heap", "224m"), "-XX:+ExitOnOutOfMemoryError"
    };

    private final Dice dice = new Dice(1);

    @TempDir
    Path data;

    /** Words that never repeat take the most memory for their size, and prose the largest suffix arrays. */
    @Test
    void aFullHeapRefusesWritesAndOpensAgainEvenWithoutItsCache() throws IOException {
        int varied;
        int prose;
        try (StrandProcess strand = new StrandProcess(data, SMALL_HEAP)) {
            Client client = strand.client();
            index(client, "varied")
                    .add(batch(0, 60_000, 26), "application/x-ndjson")
                    .expectProblem(507, "memory_full", "-Xmx");
            index(client, "varied").get("").expect(404);
            index(client, "prose").add(batch(0, 100, 3), "application/x-ndjson").expect(200);
            varied = fill(index(client, "varied"), 2_000, 26, "memory_full");
            prose = fill(index(client, "prose"), 2_000, 3, "memory_full");
            Contents.awaitRest(index(client, "varied"));
            Contents.awaitRest(index(client, "prose"));
            index(client, "prose").delete("/documents/" + (prose - 1)).expect(204);
            assertThat(varied).isGreaterThan(10_000);
        }
        FileSystemUtils.deleteRecursively(data.resolve("cache"));
        try (StrandProcess strand = new StrandProcess(data, SMALL_HEAP)) {
            Client client = strand.client();
            assertThat(Contents.checked(index(client, "varied")).documents()).hasSize(varied);
            assertThat(Contents.checked(index(client, "prose")).documents()).hasSize(prose - 1);
            index(client, "varied").delete("").expect(204);
            prose = fill(index(client, "prose"), 5_000, 3, "memory_full");
            Contents.awaitRest(index(client, "prose"));
        }
        try (StrandProcess strand = new StrandProcess(data, SMALL_HEAP)) {
            assertThat(total(index(strand.client(), "prose"))).isEqualTo(prose);
        }
    }

    @Test
    void aFullDiskRefusesWritesWhileReadsDeletesAndBackupsGoOn() throws Exception {
        SmallDisk disk = new SmallDisk(data, "rw");
        try (StrandProcess strand = new StrandProcess(disk.launcher(), data)) {
            RemoteIndex index = index(strand.client(), "full");
            int stored = fill(index, 1_000, 3, "disk_full");

            disk.fill(strand);
            index.add("{\"content\":\"\"}").expectProblem(507, "disk_full");
            for (int id = 0; id < 300; id++) {
                index.delete("/documents/" + id).expect(204);
            }
            assertThat(Contents.checked(index).documents()).hasSize(stored - 300);
            index.client().get("/api/backup").expect(200);

            index.delete("").expect(204);
            await().atMost(Duration.ofSeconds(30)).until(() -> index.add("{}").status() == 201);
        }
    }

    /** Writes batches until one is refused, and returns how many documents the index then has. */
    private int fill(RemoteIndex index, int batchSize, int letters, String code) {
        int stored = total(index);
        int size = batchSize;
        while (true) {
            Reply reply = index.add(batch(stored, size, letters), "application/x-ndjson");
            if (reply.status() == 200) {
                stored += size;
                continue;
            }
            reply.expectProblem(507, code);
            if (size <= 100) {
                assertThat(total(index)).isEqualTo(stored);
                return stored;
            }
            size /= 4;
        }
    }

    private static int total(RemoteIndex index) {
        Reply reply = index.search("");
        return reply.status() == 404 ? 0 : reply.json().get("total").asInt();
    }

    private String batch(int firstId, int size, int letters) {
        String alphabet = "abcdefghijklmnopqrstuvwxyz".substring(0, letters);
        return IntStream.range(firstId, firstId + size)
                .mapToObj(id -> "{\"id\":" + id + ",\"content\":\" abc "
                        + String.join(" ", dice.list(50, 50, () -> dice.text(alphabet, 5, 7))) + " \"}")
                .collect(joining("\n"));
    }

    private static RemoteIndex index(Client client, String name) {
        return new RemoteIndex(client, "/api/indexes/" + name);
    }
}
