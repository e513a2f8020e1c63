package dev.strand.store;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The layout of the data directory, the lock on it, and the space left on its disk. */
public final class DataDirectory implements AutoCloseable {

    /** Enough for the log of a delete, and for a start. */
    private static final int BALLAST_BYTES = 2 << 20;

    private final Path root;
    private final FileChannel lock;
    private final FileStore disk;
    private final long reserve;
    private final CacheFiles cacheFiles = new CacheFiles();

    /** Creates and locks it. Writes leave {@code minFreeBytes} free; if negative, 64 MB or a tenth of a small disk. */
    public DataDirectory(Path root, long minFreeBytes) {
        this.root = root.toAbsolutePath().normalize();
        try {
            Files.createDirectories(this.root);
            lock = lock();
            disk = Files.getFileStore(this.root);
            reserve = minFreeBytes >= 0 ? minFreeBytes : Math.min(64 << 20, disk.getTotalSpace() / 10);
            deleteTree(scratch());
            Files.deleteIfExists(ballast());
        } catch (IOException failure) {
            throw new StartupRefusal(
                    "The data directory " + this.root + " cannot be used: " + failure,
                    "Make it writable, or name another in strand.data-dir.");
        }
    }

    Path database() {
        return root.resolve("strand.db");
    }

    Path vectors() {
        return database().resolveSibling("vectors.db");
    }

    Path cache() {
        return root.resolve("cache");
    }

    CacheFiles cacheFiles() {
        return cacheFiles;
    }

    /** For files that no restart needs. */
    Path scratch() {
        return root.resolve("scratch");
    }

    /** Refuses a write that would eat into the reserve, unless giving up the cache makes room for it. */
    public void requireRoom(long bytes) {
        if (!hasRoom(bytes)) {
            cacheFiles.delete(cache());
        }
        if (!hasRoom(bytes)) {
            throw full();
        }
    }

    boolean hasRoom(long bytes) {
        return room() >= bytes;
    }

    /** What writes may still use. */
    public long room() {
        return freeBytes() - reserve;
    }

    long freeBytes() {
        try {
            return disk.getUsableSpace();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The cache stays well clear of the reserve, or it would be saved and given up by turns. */
    boolean hasRoomToCache(long bytes) {
        return hasRoom(2 * bytes + reserve);
    }

    /** Sets some space aside, so that deletes work even when another program has filled the disk. */
    void keepBallast() throws IOException {
        if (Files.notExists(ballast()) && hasRoom(BALLAST_BYTES)) {
            Files.write(ballast(), new byte[BALLAST_BYTES]);
        }
    }

    /** Gives up all that is not data. */
    void jettison() {
        deleteTree(ballast());
        cacheFiles.delete(cache());
    }

    static Refusal full() {
        return new Refusal(
                Reason.DISK_FULL,
                "The disk is nearly full (strand.limits.min-free-disk). Free some space, or delete documents.");
    }

    /** Deletes what it can: a file that stays is found again at the next start. */
    static void deleteTree(Path path) {
        List<Path> deepestFirst;
        try (Stream<Path> tree = Files.walk(path)) {
            deepestFirst = tree.sorted(Comparator.reverseOrder()).toList();
        } catch (IOException | UncheckedIOException alreadyGone) {
            return;
        }
        deepestFirst.forEach(file -> file.toFile().delete());
    }

    @Override
    public void close() throws IOException {
        lock.close();
    }

    @Override
    public String toString() {
        return root.toString();
    }

    private Path ballast() {
        return root.resolve("ballast");
    }

    /** The operating system drops the lock with the process, so a crash leaves nothing to clean up. */
    private FileChannel lock() throws IOException {
        FileChannel file =
                FileChannel.open(root.resolve("strand.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked;
        try {
            locked = file.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            locked = false;
        }
        if (!locked) {
            file.close();
            throw new StartupRefusal(
                    "The data directory " + root + " is locked: another Strand is using it.",
                    "Stop that process, or name another directory in strand.data-dir.");
        }
        return file;
    }
}
