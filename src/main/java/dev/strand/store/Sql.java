package dev.strand.store;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.sqlite.SQLiteConfig;

/** One connection to SQLite, with JDBC's ceremony out of the way. Values are always bound, never spliced in. */
final class Sql implements AutoCloseable {

    interface RowReader {
        void read(ResultSet row) throws SQLException;
    }

    interface Binder<T> {
        void bind(PreparedStatement statement, T item) throws SQLException;
    }

    private static final int BATCH_SIZE = 1_000;

    private final Connection connection;

    Sql(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setGetGeneratedKeys(false);
        config.setBusyTimeout(10_000);
        // As a URI, the path may hold any character.
        connection = config.createConnection("jdbc:sqlite:" + file.toUri());
    }

    /** Runs a statement without parameters to its end, whatever it returns. */
    void run(String statement) throws SQLException {
        try (Statement plain = connection.createStatement()) {
            plain.executeUpdate(statement);
        }
    }

    void update(String statement, Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(statement, values)) {
            prepared.executeUpdate();
        }
    }

    <T> void updateEach(String statement, Iterable<T> items, Binder<T> binder) throws SQLException {
        if (!items.iterator().hasNext()) {
            return;
        }
        try (PreparedStatement prepared = prepare(statement)) {
            int count = 0;
            for (T item : items) {
                binder.bind(prepared, item);
                prepared.addBatch();
                if (++count % BATCH_SIZE == 0) {
                    prepared.executeBatch();
                }
            }
            prepared.executeBatch();
        }
    }

    void forEachRow(String query, RowReader reader, Object... values) throws SQLException {
        try (PreparedStatement prepared = prepare(query, values);
                ResultSet rows = prepared.executeQuery()) {
            while (rows.next()) {
                reader.read(rows);
            }
        }
    }

    /** The number that the query gives, or zero if it gives no row. */
    long number(String query, Object... values) throws SQLException {
        long[] number = {0};
        forEachRow(query, row -> number[0] = row.getLong(1), values);
        return number[0];
    }

    boolean hasTable(String name) throws SQLException {
        return number("SELECT count(*) FROM sqlite_schema WHERE name = ?", name) > 0;
    }

    @Override
    public void close() throws SQLException {
        connection.close();
    }

    private PreparedStatement prepare(String statement, Object... values) throws SQLException {
        PreparedStatement prepared = connection.prepareStatement(statement);
        for (int i = 0; i < values.length; i++) {
            prepared.setObject(i + 1, values[i]);
        }
        return prepared;
    }
}
