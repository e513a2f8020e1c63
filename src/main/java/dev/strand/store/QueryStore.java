package dev.strand.store;

import dev.strand.query.QueryCounts;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import dev.strand.strings.Varints;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The hot queries of each index, as a log of updates that is rewritten when it has grown. With a row for each query, a
 * large import would write every page of the table at every commit.
 *
 * <p>A row's {@code changes} hold, for each query, three {@link Varints} and its UTF-8: the change to its head start,
 * the change to its count, and its length.
 */
public final class QueryStore {

    private static final int ROW_BYTES = 1 << 20;

    private final Database database;

    public QueryStore(Database database) {
        this.database = database;
    }

    /** Oldest first. */
    public void forEachUpdate(String index, Consumer<QueryCounts.Update> visitor) {
        database.read(sql -> sql.forEachRow(
                "SELECT changes, floor, lost FROM " + table(IndexStore.key(sql, index)) + " ORDER BY seq",
                row -> visitor.accept(
                        new QueryCounts.Update(decode(row.getBytes(1)), row.getLong(2), row.getLong(3)))));
    }

    public void append(String index, List<QueryCounts.Update> updates) {
        database.write(sql -> {
            for (QueryCounts.Update update : updates) {
                insert(sql, index, update.changes().iterator(), update.floor(), update.lost());
            }
        });
    }

    /** Replaces the whole log by one entry for each query. */
    public void rewrite(String index, QueryCounts counts) {
        Database.Work work = sql -> {
            sql.run("DELETE FROM " + table(IndexStore.key(sql, index)));
            insert(sql, index, counts.entries(), counts.floor(), counts.lost());
        };
        if (counts.size() == 0) {
            database.erase(work);
        } else {
            database.write(work);
        }
    }

    static String table(long indexKey) {
        return "queries_" + indexKey;
    }

    private static void insert(Sql sql, String index, Iterator<Keyword> changes, long floor, long lost)
            throws SQLException {
        String statement =
                "INSERT INTO " + table(IndexStore.key(sql, index)) + " (changes, floor, lost) VALUES (?, ?, ?)";
        do {
            Varints.Writer row = new Varints.Writer(256);
            while (changes.hasNext() && row.size() < ROW_BYTES) {
                Keyword change = changes.next();
                row.write(change.documents());
                row.write(change.occurrences());
                row.write(change.key().length);
                row.write(change.key(), 0, change.key().length);
            }
            sql.update(statement, row.toArray(), floor, lost);
        } while (changes.hasNext());
    }

    private static List<Keyword> decode(byte[] row) {
        List<Keyword> changes = new ArrayList<>();
        for (Varints.Reader reader = new Varints.Reader(row, 0); reader.position() < row.length; ) {
            int headStart = reader.readInt();
            long count = reader.read();
            int start = reader.skip(reader.readInt());
            changes.add(
                    new Keyword(Arrays.copyOfRange(row, start, reader.position()), headStart, count, Spellings.NONE));
        }
        return changes;
    }
}
