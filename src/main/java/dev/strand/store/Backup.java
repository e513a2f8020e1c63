package dev.strand.store;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A copy of the database at one moment. It travels gzipped, so that a cut or a flipped bit shows. */
public final class Backup implements AutoCloseable {

    private static final int BUFFER_SIZE = 1 << 16;

    private final Path folder;

    private Backup(Path folder) {
        this.folder = folder;
    }

    /** Copies the database beside itself or, if that disk is too full, into the system's temporary directory. */
    public static Backup take(Database database, DataDirectory directory) {
        Backup backup;
        try {
            backup = new Backup(
                    directory.hasRoom(Files.size(database.file()))
                            ? Files.createTempDirectory(Files.createDirectories(directory.scratch()), "backup")
                            : Files.createTempDirectory("strand-backup"));
        } catch (IOException noRoom) {
            throw noRoom();
        }
        try {
            database.read(
                    sql -> sql.update("VACUUM INTO ?", backup.file().toUri().toString()));
            return backup;
        } catch (RuntimeException failure) {
            backup.close();
            throw failure instanceof Refusal refusal && refusal.reason() == Reason.DISK_FULL ? noRoom() : failure;
        }
    }

    /** Fills a directory that has no database. The database appears whole and checked, or not at all. */
    public static void restore(Path source, DataDirectory directory) {
        if (Files.exists(directory.database())) {
            throw new StartupRefusal(
                    "The data directory " + directory + " is not empty, and a restore never overwrites data.",
                    "Start without strand.restore, or name an empty directory in strand.data-dir.");
        }
        NativeLibrary.load(directory);
        try (Backup unpacked =
                        new Backup(Files.createDirectories(directory.scratch().resolve("restore")));
                InputStream packed = Files.newInputStream(source);
                InputStream content = new GZIPInputStream(packed, BUFFER_SIZE)) {
            Files.copy(content, unpacked.file());
            try (Sql sql = new Sql(unpacked.file())) {
                if (Format.check(sql, source.toString()) == 0) {
                    throw new IOException("it is empty");
                }
            }
            try (FileChannel file = FileChannel.open(unpacked.file(), StandardOpenOption.WRITE)) {
                file.force(true);
            }
            // SQLite would replay the log of a deleted database into this one.
            Files.deleteIfExists(Path.of(directory.database() + "-wal"));
            Files.move(unpacked.file(), directory.database(), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException | SQLException failure) {
            throw new StartupRefusal(
                    "The backup " + source + " cannot be restored: " + failure,
                    "Name a whole, unchanged file from GET /api/backup in strand.restore.");
        }
    }

    public void writeTo(OutputStream target) throws IOException {
        GZIPOutputStream packed = new GZIPOutputStream(target, BUFFER_SIZE) {
            {
                def.setLevel(Deflater.BEST_SPEED);
            }
        };
        Files.copy(file(), packed);
        // Not closed on failure, which would give half a copy a valid ending.
        packed.close();
    }

    @Override
    public void close() {
        DataDirectory.deleteTree(folder);
    }

    private static Refusal noRoom() {
        return new Refusal(
                Reason.DISK_FULL,
                "Neither the data directory nor the temporary directory (java.io.tmpdir) has room for a copy of"
                        + " the database.");
    }

    private Path file() {
        return folder.resolve("copy.db");
    }
}
