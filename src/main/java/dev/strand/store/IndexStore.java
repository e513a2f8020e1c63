package dev.strand.store;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;

/** Indexes and their documents. Each index has a table of its own, so dropping it needs next to no free space. */
public final class IndexStore {

    private static final System.Logger LOG = System.getLogger(IndexStore.class.getName());

    private final Database database;

    /** Whether rows may still be listed for erasure, as they may after a crash. */
    private volatile boolean mayBeErasing = true;

    public IndexStore(Database database) {
        this.database = database;
    }

    /** The settings of each index, by its name. */
    public Map<String, IndexSettings> indexes() {
        Map<String, IndexSettings> indexes = new TreeMap<>();
        database.read(sql -> sql.forEachRow(
                "SELECT name, settings FROM indexes",
                row -> indexes.put(row.getString(1), StoredSettings.read(row.getString(2)))));
        return indexes;
    }

    /** The folder of each index's cache, by its name. It stays when the name changes. */
    @Internal
    public Map<String, String> folders() {
        Map<String, String> folders = new HashMap<>();
        database.read(sql -> sql.forEachRow(
                "SELECT name, folder FROM indexes", row -> folders.put(row.getString(1), row.getString(2))));
        return folders;
    }

    /** Takes the new name for each old one. */
    @Internal
    public void rename(Map<String, String> names) {
        database.write(sql -> {
            // Names must be unique after each row, so all go by way of one that no index can have.
            for (Map.Entry<String, String> name : names.entrySet()) {
                sql.update("UPDATE indexes SET name = ? WHERE name = ?", "/" + name.getValue(), name.getKey());
            }
            sql.run("UPDATE indexes SET name = substr(name, 2) WHERE name LIKE '/%'");
        });
    }

    /** Oldest write first. */
    public void forEachDocument(String index, Consumer<Document> visitor) {
        database.read(sql -> {
            boolean isShard = ShardStates.exist(sql);
            long key = key(sql, index);
            LongSet erased = Erasures.listed(sql, key);
            sql.forEachRow("SELECT id, json, seq FROM " + documents(key) + " ORDER BY seq", row -> {
                if (!erased.contains(row.getLong(3))) {
                    visitor.accept(new Document(row.getString(1), row.getBytes(2), isShard ? row.getLong(3) : 0));
                }
            });
        });
    }

    /** Commits all of the changes or none, creating the index if it is new. */
    public void commit(String index, List<Change> changes) {
        commit(index, SegmentCache.folderFor(index), changes);
    }

    @Internal
    public void commit(String index, String folder, List<Change> changes) {
        Database.Work work = sql -> {
            long known = key(sql, index);
            long key = known != 0 ? known : create(sql, index, folder);
            for (Change change : changes) {
                apply(sql, key, change);
            }
        };
        // A new row might get the seq of a listed one.
        finishErasing();
        if (changes.stream()
                .allMatch(change -> change.added().isEmpty() && change.settings() == null && !change.clears())) {
            delete(index, changes, work);
        } else if (changes.stream().allMatch(change -> change.added().isEmpty())) {
            database.erase(work);
        } else {
            database.write(work);
        }
    }

    public void drop(String index) {
        database.erase(sql -> {
            long key = key(sql, index);
            sql.run("DROP TABLE " + documents(key));
            sql.run("DROP TABLE " + QueryStore.table(key));
            sql.update("DELETE FROM indexes WHERE key = ?", key);
        });
    }

    private void delete(String index, List<Change> changes, Database.Work atOnce) {
        try {
            database.erase(atOnce);
        } catch (Refusal refusal) {
            if (refusal.reason() != Reason.DISK_FULL) {
                throw refusal;
            }
            deleteInSteps(
                    index,
                    changes.stream()
                            .flatMap(change -> change.deleted().stream())
                            .toList());
        }
    }

    private synchronized void deleteInSteps(String index, List<String> ids) {
        mayBeErasing = true;
        database.erase(sql -> Erasures.list(sql, key(sql, index), ids));
        try {
            finishErasing();
        } catch (Refusal refusal) {
            LOG.log(Level.WARNING, "Deleted rows will be removed before the next write: {0}", refusal.detail());
        }
    }

    private void finishErasing() {
        if (mayBeErasing) {
            takeSteps();
        }
    }

    private synchronized void takeSteps() {
        boolean[] goesOn = {false};
        database.read(sql -> goesOn[0] = Erasures.exist(sql));
        while (goesOn[0]) {
            long free = database.emptyLog();
            database.erase(sql -> goesOn[0] = Erasures.proceed(sql, free));
        }
        mayBeErasing = false;
    }

    /** Zero if there is no such index. */
    static long key(Sql sql, String index) throws SQLException {
        return sql.number("SELECT key FROM indexes WHERE name = ?", index);
    }

    private static long create(Sql sql, String index, String folder) throws SQLException {
        sql.update(
                "INSERT INTO indexes (name, folder, settings) VALUES (?, ?, ?)",
                index,
                folder,
                StoredSettings.write(IndexSettings.DEFAULT));
        long key = key(sql, index);
        sql.run("CREATE TABLE " + documents(key)
                + " (seq INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, json BLOB NOT NULL) STRICT");
        sql.run("CREATE TABLE " + QueryStore.table(key) + " (seq INTEGER PRIMARY KEY, changes BLOB NOT NULL,"
                + " floor INTEGER NOT NULL, lost INTEGER NOT NULL) STRICT");
        return key;
    }

    /** A row that brings no {@code seq} gets one above all others. */
    private static void apply(Sql sql, long key, Change change) throws SQLException {
        if (change.clears()) {
            sql.run("DELETE FROM " + documents(key));
        }
        IndexSettings settings = change.settings();
        if (settings != null) {
            sql.update("UPDATE indexes SET settings = ? WHERE key = ?", StoredSettings.write(settings), key);
        }
        sql.updateEach(
                "DELETE FROM " + documents(key) + " WHERE id = ?", change.deleted(), (row, id) -> row.setString(1, id));
        String replace = "REPLACE INTO " + documents(key) + " (id, json, seq) VALUES (?, ?, nullif(?, 0))";
        sql.updateEach(replace, change.added(), (row, added) -> {
            row.setString(1, added.id());
            row.setBytes(2, added.utf8());
            row.setLong(3, added.seq());
        });
    }

    static String documents(long key) {
        return "documents_" + key;
    }
}
