package dev.strand.store;

import dev.strand.problem.StartupRefusal;
import java.sql.SQLException;
import java.util.List;

/**
 * The stored format, which {@code docs/operations.md} describes. Its version is SQLite's {@code user_version}.
 *
 * <p>A released migration is never edited. A change of format is a new one, with a data directory of its own among the
 * test resources.
 */
final class Format {

    /** "Strd", in the file's header. */
    private static final int APPLICATION_ID = 0x53747264;

    /** The statements at index n lead from version n to n + 1. Tables of single indexes are made with the index. */
    private static final List<List<String>> MIGRATIONS = List.of(
            List.of(
                    "PRAGMA application_id = " + APPLICATION_ID,
                    "CREATE TABLE indexes (key INTEGER PRIMARY KEY AUTOINCREMENT, name TEXT NOT NULL UNIQUE,"
                            + " settings TEXT NOT NULL) STRICT",
                    "CREATE TABLE wordlists (name TEXT PRIMARY KEY) STRICT",
                    "CREATE TABLE words (list TEXT, position INTEGER, word TEXT NOT NULL, PRIMARY KEY (list, position))"
                            + " STRICT, WITHOUT ROWID"),
            List.of(
                    "ALTER TABLE indexes ADD COLUMN folder TEXT",
                    "UPDATE indexes SET folder = name",
                    "CREATE TABLE entries (shelf TEXT, name TEXT, value TEXT NOT NULL, PRIMARY KEY (shelf, name))"
                            + " STRICT, WITHOUT ROWID"));

    private Format() {}

    /** The file's version, zero if it is new. Refuses a file that is not ours, or is newer, and does not touch it. */
    static int check(Sql sql, String file) throws SQLException {
        long version = sql.number("PRAGMA user_version");
        boolean isNew = version == 0 && sql.number("SELECT count(*) FROM sqlite_schema") == 0;
        if (!isNew && sql.number("PRAGMA application_id") != APPLICATION_ID) {
            throw new StartupRefusal(file + " is not a Strand database.", "Check the path.");
        }
        if (version > MIGRATIONS.size()) {
            throw new StartupRefusal(
                    file + " has format version " + version + ", which is newer than this release's, "
                            + MIGRATIONS.size() + ".",
                    "Run the release that wrote it, or a later one.");
        }
        return (int) version;
    }

    /** Each step is one transaction, so a crash leaves a whole version. */
    static void migrate(Sql sql, int from) throws SQLException {
        for (int version = from; version < MIGRATIONS.size(); version++) {
            sql.run("BEGIN IMMEDIATE");
            for (String statement : MIGRATIONS.get(version)) {
                sql.run(statement);
            }
            sql.run("PRAGMA user_version = " + (version + 1));
            sql.run("COMMIT");
        }
    }
}
