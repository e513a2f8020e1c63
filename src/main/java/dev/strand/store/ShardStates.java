package dev.strand.store;

import dev.strand.Internal;
import dev.strand.problem.StartupRefusal;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** How far each shard of a cluster's node has read its log. Only such a node's database has these tables. */
public final class ShardStates {
    /**
     * Where a shard stands.
     *
     * @param offset every record below it is in the store; later ones may be too, and do no harm if applied again
     * @param asOfMillis the shard has seen every delete from before this time
     * @param whole false while it is first being built
     */
    public record State(long offset, long asOfMillis, boolean whole) {}

    private final Database database;

    /** Refuses a single node's data. */
    public ShardStates(Database database) {
        this.database = database;
        database.read(sql -> {
            if (!exist(sql) && sql.number("SELECT EXISTS (SELECT 1 FROM indexes UNION SELECT 1 FROM wordlists)") > 0) {
                throw new StartupRefusal(
                        "The data directory holds a single node's data, which a cluster would not see.",
                        "Take a backup, and start one node with strand.restore on an empty directory.");
            }
        });
        database.write(sql -> {
            sql.run("CREATE TABLE IF NOT EXISTS shards (shard INTEGER PRIMARY KEY, next_offset INTEGER NOT NULL,"
                    + " as_of INTEGER NOT NULL, whole INTEGER NOT NULL) STRICT");
            sql.run("CREATE TABLE IF NOT EXISTS cluster (topic_id TEXT NOT NULL) STRICT");
            sql.run("CREATE TABLE IF NOT EXISTS bookmark (part TEXT PRIMARY KEY, json BLOB NOT NULL) STRICT");
        });
    }

    /** For a single node, which would otherwise come up with shards for indexes. */
    public static void requireNone(Database database) {
        database.read(sql -> {
            if (exist(sql)) {
                throw new StartupRefusal(
                        "The data directory belongs to a node of a cluster.",
                        "Set strand.cluster.bootstrap-servers, or restore a backup into an empty directory.");
            }
        });
    }

    /** Ties the directory to a topic for good. If Kafka has lost that, the shards here may be all that is left. */
    public void belongTo(String topicId) {
        database.write(sql -> {
            if (sql.number("SELECT count(*) FROM cluster WHERE topic_id != ?", topicId) > 0) {
                throw new StartupRefusal(
                        "The data directory is from another cluster, or from a topic that has been deleted since.",
                        "Check strand.cluster.bootstrap-servers and name, or start on an empty directory.");
            }
            sql.run("DELETE FROM cluster");
            sql.update("INSERT INTO cluster (topic_id) VALUES (?)", topicId);
        });
    }

    public Map<Integer, State> load() {
        Map<Integer, State> states = new HashMap<>();
        database.read(sql -> sql.forEachRow(
                "SELECT shard, next_offset, as_of, whole FROM shards",
                row -> states.put(row.getInt(1), new State(row.getLong(2), row.getLong(3), row.getBoolean(4)))));
        return states;
    }

    public void save(Map<Integer, State> states) {
        database.write(sql ->
                sql.updateEach("REPLACE INTO shards VALUES (?, ?, ?, ?)", states.entrySet(), (row, shard) -> {
                    row.setInt(1, shard.getKey());
                    row.setLong(2, shard.getValue().offset);
                    row.setLong(3, shard.getValue().asOfMillis);
                    row.setBoolean(4, shard.getValue().whole);
                }));
    }

    public void delete(int shard) {
        database.erase(sql -> sql.update("DELETE FROM shards WHERE shard = ?", shard));
    }

    /** The parts of the newest version that the shards may hold any of. */
    @Internal
    public Map<String, byte[]> bookmark() {
        Map<String, byte[]> parts = new HashMap<>();
        database.read(sql ->
                sql.forEachRow("SELECT part, json FROM bookmark", row -> parts.put(row.getString(1), row.getBytes(2))));
        return parts;
    }

    /** It is stored with the next commit, whatever that is for. */
    @Internal
    public void setBookmark(String part, byte[] json) {
        database.withNextCommit(part, sql -> sql.update("REPLACE INTO bookmark VALUES (?, ?)", part, json));
    }

    static boolean exist(Sql sql) throws SQLException {
        return sql.hasTable("shards");
    }
}
