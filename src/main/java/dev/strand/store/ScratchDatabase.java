package dev.strand.store;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A single node's database, for as long as a cluster's backup is being put together or taken apart. */
public final class ScratchDatabase implements AutoCloseable {
    private final Path folder;
    private final DataDirectory directory;
    private final Database database;

    /** Takes a backup to fill it from, or null to start empty. */
    public ScratchDatabase(DataDirectory parent, @Nullable Path backup) {
        this.folder = parent.scratch().resolve(UUID.randomUUID().toString());
        this.directory = new DataDirectory(folder, -1);
        if (backup != null) {
            Backup.restore(backup, directory);
        }
        this.database = new Database(directory);
    }

    public Database database() {
        return database;
    }

    @Override
    public void close() {
        try (directory;
                database) {
            DataDirectory.deleteTree(folder);
        } catch (IOException | SQLException failure) {
            throw new IllegalStateException("A scratch database did not close", failure);
        }
    }
}
