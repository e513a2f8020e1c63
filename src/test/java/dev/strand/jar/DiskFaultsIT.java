package dev.strand.jar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.StrandProcess;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiskFaultsIT {

    @TempDir
    Path data;

    @TempDir
    Path other;

    /** Every page of the table and of its index changes, and the disk has room to log a quarter of them. */
    @Test
    void halfOfAnIndexIsDeletedByFilterOnAFullDisk() throws Exception {
        SmallDisk disk = new SmallDisk(data, "rw");
        try (StrandProcess strand = new StrandProcess(disk.launcher(), data, "--strand.limits.min-free-disk=0")) {
            RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/full");
            for (int batch = 0; batch < 32; batch++) {
                index.add(IntStream.range(0, 1_000)
                                .mapToObj(n -> "{\"odd\":%d,\"text\":\"%s\"}".formatted(n % 2, "word ".repeat(25)))
                                .collect(joining(",", "[", "]")))
                        .expect(200);
            }
            Contents.awaitRest(index);
            index.add("{\"text\":\"" + "word ".repeat(1 << 20) + "\"}").expectProblem(507, "disk_full");
            disk.fill(strand);

            assertThat(index.delete("/documents?filter=odd=1")
                            .json()
                            .get("deleted")
                            .asInt())
                    .isEqualTo(16_000);

            Path backup = Files.write(
                    other.resolve("backup"),
                    index.client().get("/api/backup").expect(200).bytes());
            try (TestServer restored = new TestServer("strand.restore=" + backup)) {
                assertThat(new RemoteIndex(restored.client(), index.path()).export())
                        .hasLineCount(16_000)
                        .isEqualTo(index.export());
            }
        }
    }

    @Test
    void aTemporaryDirectoryThatRunsNothingIsDoneWithoutAndAFullOneIsNamed() throws Exception {
        ByteArrayOutputStream xlsx = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(xlsx, "test", "1.0")) {
            workbook.newWorksheet("parts").value(0, 0, UUID.randomUUID().toString());
        }
        SmallDisk temporary = new SmallDisk(other, "noexec");
        try (StrandProcess strand = new StrandProcess(temporary.launcher(), data, "-Djava.io.tmpdir=" + other)) {
            RemoteIndex index = strand.client().index("It has started.");
            temporary.fill(strand);

            index.add(xlsx.toByteArray(), "application/octet-stream").expectProblem(507, "disk_full", "java.io.tmpdir");
        }
    }

    @Test
    void withNowhereToRunSqliteFromTheDataIsNotBlamed() throws Exception {
        try (StrandProcess strand = new StrandProcess(
                new SmallDisk(other, "noexec").launcher(), other.resolve("data"), "-Djava.io.tmpdir=" + other)) {
            assertThat(strand.exitCode()).isNotZero();
            assertThat(strand.log()).contains("noexec", "org.sqlite.tmpdir").doesNotContain("damaged");
        }
    }
}
