package dev.strand.store;

import dev.strand.strings.Varints;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Deletes more rows than the disk has room to log in one transaction. One small commit lists them, and from then on
 * they count as deleted, also after a crash and in a backup. Further commits then remove them step by step.
 *
 * <p>The table {@code erasures} exists only meanwhile. Each row is a step: an index's key, and ascending seqs as
 * varints of their differences.
 */
final class Erasures {

    /** Each row may change a page of its table, one of its index and one of the map: under a megabyte in all. */
    private static final int ROWS_PER_STEP = 64;

    private static final int BYTES_PER_STEP = 1 << 20;

    private Erasures() {}

    static void list(Sql sql, long key, List<String> ids) throws SQLException {
        LongList seqs = new LongArrayList(ids.size());
        for (String id : ids) {
            sql.forEachRow(
                    "SELECT seq FROM " + IndexStore.documents(key) + " WHERE id = ?",
                    row -> seqs.add(row.getLong(1)),
                    id);
        }
        seqs.sort(null);
        sql.run("CREATE TABLE IF NOT EXISTS erasures (step INTEGER PRIMARY KEY, key INTEGER NOT NULL,"
                + " seqs BLOB NOT NULL) STRICT");
        sql.updateEach(
                "INSERT INTO erasures (key, seqs) VALUES (?, ?)",
                IntStream.iterate(0, from -> from < seqs.size(), from -> from + ROWS_PER_STEP)
                        .mapToObj(from -> seqs.subList(from, Math.min(seqs.size(), from + ROWS_PER_STEP)))
                        .toList(),
                (row, step) -> {
                    row.setLong(1, key);
                    row.setBytes(2, encode(step));
                });
    }

    /** The rows of an index that are still in its table, but deleted. */
    static LongSet listed(Sql sql, long key) throws SQLException {
        LongSet seqs = new LongOpenHashSet();
        if (exist(sql)) {
            sql.forEachRow("SELECT seqs FROM erasures WHERE key = ?", row -> seqs.addAll(decode(row.getBytes(1))), key);
        }
        return seqs;
    }

    /** Takes as many steps as there is room for, and says whether more are left. */
    static boolean proceed(Sql sql, long freeBytes) throws SQLException {
        for (long steps = Math.max(1, freeBytes / BYTES_PER_STEP); steps > 0 && exist(sql); steps--) {
            long step = sql.number("SELECT min(step) FROM erasures");
            long key = sql.number("SELECT key FROM erasures JOIN indexes USING (key) WHERE step = ?", step);
            LongList seqs = new LongArrayList();
            // Zero if the index has been dropped since.
            sql.forEachRow(
                    "SELECT seqs FROM erasures WHERE step = ? AND key = ?",
                    row -> seqs.addAll(decode(row.getBytes(1))),
                    step,
                    key);
            sql.updateEach(
                    "DELETE FROM " + IndexStore.documents(key) + " WHERE seq = ?",
                    seqs,
                    (row, seq) -> row.setLong(1, seq));
            sql.update("DELETE FROM erasures WHERE step = ?", step);
            if (sql.number("SELECT EXISTS (SELECT 1 FROM erasures)") == 0) {
                sql.run("DROP TABLE erasures");
            }
        }
        return exist(sql);
    }

    static boolean exist(Sql sql) throws SQLException {
        return sql.hasTable("erasures");
    }

    private static byte[] encode(LongList seqs) {
        Varints.Writer out = new Varints.Writer(2 * ROWS_PER_STEP);
        out.write(seqs.size());
        for (int i = 0; i < seqs.size(); i++) {
            out.write(seqs.getLong(i) - (i == 0 ? 0 : seqs.getLong(i - 1)));
        }
        return out.toArray();
    }

    private static LongList decode(byte[] bytes) {
        Varints.Reader in = new Varints.Reader(bytes, 0);
        LongList seqs = new LongArrayList();
        for (long left = in.read(), seq = 0; left > 0; left--) {
            seq += in.read();
            seqs.add(seq);
        }
        return seqs;
    }
}
