package dev.strand.store;

import dev.strand.Internal;
import dev.strand.index.vector.Direction;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.ByteArrayOutputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteErrorCode;

/**
 * The vectors that models have made, by a digest of the model and the text. All can be made again, so this is a file of
 * its own that is seldom synced, and one that fails is only logged. It is made at the first write.
 */
@Internal
public final class VectorStore implements AutoCloseable {

    private static final System.Logger LOG = System.getLogger(VectorStore.class.getName());

    /** Unused rows are left up to this many more than the used. */
    private static final int SLACK = 1_000;

    private final DataDirectory directory;
    private @Nullable Sql sql;
    private boolean isClosed;
    private long rows;

    public VectorStore(DataDirectory directory) {
        this.directory = directory;
    }

    /** Null if it has none of that shape. A row has their bytes one after the other. */
    public synchronized @Nullable List<Direction> get(long key, int dimensions) {
        List<Direction> found = new ArrayList<>();
        use(
                false,
                open -> open.forEachRow(
                        "SELECT bytes, checksum FROM vectors WHERE key = ?",
                        row -> {
                            byte[] bytes = row.getBytes(1);
                            for (int at = 0;
                                    bytes.length % dimensions == 0
                                            && at < bytes.length
                                            && (at > 0 || checksum(bytes) == row.getLong(2));
                                    at += dimensions) {
                                found.add(Direction.of(Arrays.copyOfRange(bytes, at, at + dimensions)));
                            }
                        },
                        key));
        return found.isEmpty() ? null : found;
    }

    public synchronized void put(Map<Long, List<Direction>> vectors) {
        if (vectors.isEmpty() || !directory.hasRoomToCache(1 << 20)) {
            return;
        }
        use(true, open -> {
            open.run("BEGIN");
            open.updateEach("REPLACE INTO vectors VALUES (?, ?, ?)", vectors.entrySet(), (row, entry) -> {
                ByteArrayOutputStream bytes = new ByteArrayOutputStream();
                entry.getValue().forEach(direction -> bytes.writeBytes(direction.bytes()));
                row.setLong(1, entry.getKey());
                row.setBytes(2, bytes.toByteArray());
                row.setLong(3, checksum(bytes.toByteArray()));
            });
            open.run("COMMIT");
            rows += vectors.size();
        });
    }

    /** Whether it is worth a sweep, given how many documents may use it. */
    public synchronized boolean hasMuchUnused(long documents) {
        return rows > 2 * documents + SLACK;
    }

    public synchronized void retainOnly(LongSet keys) {
        use(false, open -> {
            LongList unused = new LongArrayList();
            open.forEachRow(
                    "SELECT key FROM vectors",
                    row -> unused.addAll(keys.contains(row.getLong(1)) ? LongList.of() : LongList.of(row.getLong(1))));
            open.run("BEGIN");
            open.updateEach("DELETE FROM vectors WHERE key = ?", unused, (row, key) -> row.setLong(1, key));
            open.run("COMMIT");
            rows = open.number("SELECT count(*) FROM vectors");
        });
    }

    @Override
    public synchronized void close() {
        isClosed = true;
        disconnect();
    }

    private void use(boolean creates, Database.Work work) {
        try {
            if (sql == null && !isClosed && (creates || Files.exists(directory.vectors()))) {
                sql = new Sql(directory.vectors());
                sql.run("PRAGMA auto_vacuum = FULL");
                sql.run("PRAGMA journal_mode = WAL");
                sql.run("PRAGMA synchronous = NORMAL");
                sql.run("CREATE TABLE IF NOT EXISTS vectors (key INTEGER PRIMARY KEY,"
                        + " bytes BLOB NOT NULL, checksum INTEGER NOT NULL) STRICT");
                rows = sql.number("SELECT count(*) FROM vectors");
            }
            if (sql != null) {
                work.run(sql);
            }
        } catch (SQLException failure) {
            LOG.log(Level.WARNING, directory.vectors() + " failed, so some texts may be embedded again", failure);
            disconnect();
            if (failure.getErrorCode() == SQLiteErrorCode.SQLITE_CORRUPT.code
                    || failure.getErrorCode() == SQLiteErrorCode.SQLITE_NOTADB.code) {
                Stream.of("", "-wal", "-shm")
                        .forEach(suffix -> DataDirectory.deleteTree(Path.of(directory.vectors() + suffix)));
            }
        }
    }

    private void disconnect() {
        try {
            if (sql != null) {
                sql.close();
            }
        } catch (SQLException failure) {
            LOG.log(Level.DEBUG, "The vectors' file did not close", failure);
        }
        sql = null;
    }

    private static long checksum(byte[] bytes) {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return checksum.getValue();
    }
}
