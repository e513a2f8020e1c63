package dev.strand.store;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sqlite.SQLiteErrorCode;

/** The SQLite file, with a write-ahead log that is synced at every commit, and the one connection that writes to it. */
public final class Database implements AutoCloseable {

    interface Work {
        void run(Sql sql) throws SQLException;
    }

    private static final System.Logger LOG = System.getLogger(Database.class.getName());

    /** Free pages are left for new writes up to this many, or an eighth of the file. */
    private static final int SPARE_PAGES = 256;

    /** Few enough that writers hardly wait, and that the log of the step fits a nearly full disk. */
    private static final int PAGES_PER_STEP = 256;

    private final DataDirectory directory;
    private final Sql sql;
    private final GroupCommit<Work> commits = new GroupCommit<>(this::commit);
    private final Map<String, Work> riders = new HashMap<>();
    private boolean reclaiming;

    public Database(DataDirectory directory) {
        this.directory = directory;
        NativeLibrary.load(directory);
        try {
            sql = new Sql(directory.database());
            int version = Format.check(sql, directory.database().toString());
            if (version == 0) {
                sql.run("PRAGMA auto_vacuum = INCREMENTAL");
            }
            sql.run("PRAGMA journal_mode = WAL");
            sql.run("PRAGMA synchronous = FULL");
            // Without it, a sync on macOS stops at the drive's cache.
            sql.run("PRAGMA fullfsync = ON");
            sql.run("PRAGMA journal_size_limit = " + (4 << 20));
            Format.migrate(sql, version);
            directory.keepBallast();
        } catch (SQLException | IOException failure) {
            throw new StartupRefusal(
                    directory.database() + " cannot be opened: " + failure.getMessage(),
                    "If it is damaged, restore a backup into an empty directory with strand.restore.");
        }
    }

    Path file() {
        return directory.database();
    }

    /** Returns once the work is on disk. Concurrent work shares a transaction, and so succeeds or fails together. */
    void write(Work work) {
        commits.submit(work);
    }

    /** For work that matters only once something else is written. It replaces any of that name that still waits. */
    synchronized void withNextCommit(String name, Work work) {
        riders.put(name, work);
    }

    /** Like a write, for work that frees space, and so may use what was set aside. */
    void erase(Work work) {
        try {
            write(work);
        } catch (Refusal refusal) {
            directory.jettison();
            emptyLog();
            try {
                write(work);
            } catch (Refusal again) {
                throw again.reason() != Reason.DISK_FULL
                        ? again
                        : new Refusal(
                                Reason.DISK_FULL, "The disk has no room left even to log a delete. Free some space.");
            }
        }
    }

    /** Gives the log's space back, and returns how much the disk then has. */
    long emptyLog() {
        maintain(open -> open.run("PRAGMA wal_checkpoint(TRUNCATE)"));
        return directory.freeBytes();
    }

    /** Reads one consistent state on a connection of its own, while writes go on. */
    void read(Work work) {
        try (Sql reader = new Sql(directory.database())) {
            work.run(reader);
        } catch (SQLException failure) {
            throw translate(failure);
        }
    }

    /** Gives some free pages back to the file system, and says whether there were any to give. */
    public synchronized boolean reclaimSpace() {
        try {
            long free = sql.number("PRAGMA freelist_count");
            boolean worthwhile = free > Math.max(SPARE_PAGES, sql.number("PRAGMA page_count") / 8);
            reclaiming = free > 0 && (reclaiming || worthwhile);
            if (reclaiming) {
                sql.run("PRAGMA incremental_vacuum(" + PAGES_PER_STEP + ")");
                sql.run("PRAGMA wal_checkpoint(PASSIVE)");
            } else {
                directory.keepBallast();
            }
            return reclaiming;
        } catch (SQLException | IOException failure) {
            throw new IllegalStateException("Free space could not be given back", failure);
        }
    }

    @Override
    public synchronized void close() throws SQLException {
        sql.close();
    }

    private synchronized void commit(List<Work> group) {
        boolean committed = false;
        try {
            sql.run("BEGIN IMMEDIATE");
            for (Work work :
                    Stream.concat(riders.values().stream(), group.stream()).toList()) {
                work.run(sql);
            }
            sql.run("COMMIT");
            riders.clear();
            committed = true;
        } catch (SQLException failure) {
            throw translate(failure);
        } finally {
            if (!committed) {
                maintain(open -> open.run("ROLLBACK"));
            }
        }
    }

    /** For steps that may fail harmlessly. After some errors, SQLite has rolled back already. */
    private synchronized void maintain(Work work) {
        try {
            work.run(sql);
        } catch (SQLException failure) {
            LOG.log(Level.DEBUG, "A step of recovery was not possible", failure);
        }
    }

    private static Refusal translate(SQLException failure) {
        if (failure.getErrorCode() == SQLiteErrorCode.SQLITE_FULL.code) {
            LOG.log(Level.WARNING, "SQLite found the disk full");
            return DataDirectory.full();
        }
        LOG.log(Level.ERROR, "SQLite failed", failure);
        // A quota or a limit on file size shows as a failed write.
        return failure.getErrorCode() == SQLiteErrorCode.SQLITE_IOERR.code
                ? new Refusal(Reason.DISK_FULL, "The disk did not take the write. It may be full or failing.")
                : new Refusal(Reason.UNAVAILABLE, "The store failed: " + failure.getMessage());
    }
}
