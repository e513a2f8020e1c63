package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Dice;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.StrandProcess;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrashIT {

    private static final int KILLS = Integer.getInteger("kills", 5);

    private final List<Writer> writers = List.of(
            new Writer("bulk", 20, 400), new Writer("few", 30, 7), new Writer("x", 50, 1), new Writer("y", 50, 1));

    @TempDir
    Path data;

    @Test
    void killsUnderConcurrentWritesLoseNothingAcknowledgedAndTearNoBatch() throws Exception {
        Dice dice = new Dice(1);
        int killsDuringChores = 0;
        for (int kill = 0; kill <= KILLS; kill++) {
            List<CompletableFuture<Void>> running;
            try (StrandProcess strand = new StrandProcess(data, "-Xmx256m", "-XX:+UseSerialGC")) {
                RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/crash");
                index.configure("{}").json();
                verify(index);
                int target = writers.get(0).writes() + dice.nextInt(1, 6);
                running = writers.stream().map(writer -> writer.start(index)).toList();
                await().atMost(Duration.ofMinutes(1)).until(() -> writers.get(0).writes() >= target);
                Thread.sleep(dice.nextInt(150));
                killsDuringChores += index.get("").json().get("optimizing").asBoolean() ? 1 : 0;
            }
            running.forEach(CompletableFuture::join);
        }
        assertThat(killsDuringChores).isGreaterThan(KILLS / 2);
        assertThat(writers).allMatch(writer -> writer.writes() > KILLS);
    }

    private void verify(RemoteIndex index) throws SQLException {
        Contents contents = Contents.checked(index);
        writers.forEach(writer -> writer.verify(contents.byGroup()));
        assertThat(contents.documents().stream().map(Object::toString).toList()).isEqualTo(storedDocuments());
    }

    private List<String> storedDocuments() throws SQLException {
        List<String> stored = new ArrayList<>();
        try (Connection store = DriverManager.getConnection("jdbc:sqlite:" + data.resolve("strand.db"));
                ResultSet rows = store.createStatement().executeQuery("SELECT json FROM documents_1 ORDER BY seq")) {
            while (rows.next()) {
                stored.add(rows.getString(1));
            }
        }
        return stored;
    }
}
