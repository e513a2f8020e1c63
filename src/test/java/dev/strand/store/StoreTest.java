package dev.strand.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import dev.strand.testing.Json;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StoreTest {

    @TempDir
    Path folder;

    private DataDirectory directory;
    private Database database;
    private IndexStore store;

    @BeforeEach
    void open() {
        directory = new DataDirectory(folder.resolve("odd ?#% name"), 0);
        database = new Database(directory);
        store = new IndexStore(database);
    }

    @AfterEach
    void close() throws Exception {
        database.close();
        directory.close();
    }

    @Test
    void commitsAreSyncedToAWriteAheadLog() {
        database.write(sql -> {
            assertThat(sql.number("PRAGMA synchronous")).isEqualTo(2);
            sql.forEachRow(
                    "PRAGMA journal_mode", row -> assertThat(row.getString(1)).isEqualTo("wal"));
        });
    }

    @Test
    void aCommitThatRunsOutOfSpaceLeavesNothingAndTheNextWorks() {
        store.commit("a", List.of(Change.adding(documents(0, 1))));
        database.write(sql -> sql.run("PRAGMA max_page_count = 50"));
        assertThatExceptionOfType(Refusal.class)
                .isThrownBy(() ->
                        store.commit("a", List.of(Change.deleting(List.of("0")), Change.adding(documents(1, 900)))))
                .withMessageContaining("full");
        store.commit("a", List.of(Change.adding(documents(5, 6))));
        assertThat(ids("a")).containsExactly("0", "5");
    }

    @Test
    void rowsThatACrashLeftListedForErasureStayDeletedAndTheirSeqsAreSafeToReuse() {
        store.commit("a", List.of(Change.adding(documents(0, 300))));
        List<String> all = ids("a");
        database.write(sql -> Erasures.list(sql, IndexStore.key(sql, "a"), all.subList(2, 300)));
        database.write(sql -> assertThat(Erasures.proceed(sql, 0)).isTrue());

        store = new IndexStore(database);

        assertThat(ids("a")).containsExactly("0", "1");
        store.commit("a", List.of(Change.adding(documents(299, 300))));
        assertThat(ids("a")).containsExactly("0", "1", "299");
        database.read(sql -> assertThat(Erasures.exist(sql)).isFalse());
    }

    @Test
    void aReplacementIsStoredWithItsTypes() {
        IndexSettings typed = IndexSettings.DEFAULT.withTypes(Map.of("added", FieldType.DATE_DMY));
        store.commit("a", List.of(Change.adding(documents(0, 3))));

        store.commit("a", List.of(new Change(true, typed, List.of(), documents(2, 4))));

        assertThat(ids("a")).containsExactly("2", "3");
        assertThat(store.indexes()).containsEntry("a", typed);
    }

    @Test
    void theFileShrinksAfterChurn() throws Exception {
        for (int round = 0; round < 3; round++) {
            store.commit("a", List.of(Change.adding(documents(0, 10_000))));
        }
        assertThat(Files.size(directory.database())).isBetween(10_000_000L, 16_000_000L);
        store.commit("a", List.of(Change.deleting(ids("a").subList(100, 10_000))));
        await().pollInterval(Duration.ofMillis(1)).until(() -> !database.reclaimSpace());
        assertThat(Files.size(directory.database())).isLessThan(500_000);
        assertThat(ids("a")).hasSize(100);
    }

    @Test
    void aNewerFormatIsRefusedAndLeftAlone() throws Exception {
        database.write(sql -> sql.run("PRAGMA user_version = 999"));
        database.close();
        byte[] before = Files.readAllBytes(directory.database());
        assertThatExceptionOfType(StartupRefusal.class)
                .isThrownBy(() -> new Database(directory))
                .withMessageContainingAll("999", "newer");
        assertThat(directory.database()).hasBinaryContent(before);
    }

    @Test
    void aRestoreRefusesADamagedBackupAndAUsedDirectory() throws Exception {
        store.commit("a", List.of(Change.adding(documents(0, 50))));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Backup backup = Backup.take(database, directory)) {
            backup.writeTo(bytes);
        }
        Path whole = Files.write(folder.resolve("whole"), bytes.toByteArray());
        Path cut = Files.write(folder.resolve("cut"), Arrays.copyOf(bytes.toByteArray(), bytes.size() - 3));
        try (DataDirectory empty = new DataDirectory(folder.resolve("empty"), 0)) {
            assertThatExceptionOfType(StartupRefusal.class).isThrownBy(() -> Backup.restore(cut, empty));
            Backup.restore(whole, empty);
            assertThatExceptionOfType(StartupRefusal.class)
                    .isThrownBy(() -> Backup.restore(whole, empty))
                    .withMessageContaining("not empty");
        }
    }

    @Test
    void writersThatArriveDuringACommitShareTheNext() throws InterruptedException {
        Semaphore gate = new Semaphore(0);
        List<Integer> groupSizes = new CopyOnWriteArrayList<>();
        GroupCommit<Integer> commits = new GroupCommit<>(group -> {
            groupSizes.add(group.size());
            gate.acquireUninterruptibly();
        });
        List<Thread> writers = IntStream.range(0, 8)
                .mapToObj(n -> new Thread(() -> commits.submit(n)))
                .toList();
        writers.forEach(Thread::start);
        await().until(() -> writers.stream().allMatch(writer -> writer.getState() == Thread.State.WAITING));
        gate.release(8);
        for (Thread writer : writers) {
            writer.join();
        }
        assertThat(groupSizes).containsExactly(1, 7);
    }

    private List<String> ids(String index) {
        List<String> ids = new ArrayList<>();
        store.forEachDocument(index, document -> ids.add(document.id()));
        return ids;
    }

    private static List<Document> documents(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(id -> Json.document("" + id, "content", "x".repeat(980)))
                .toList();
    }
}
