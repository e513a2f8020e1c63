package dev.strand.service;

import dev.strand.store.Backup;
import dev.strand.store.DataDirectory;
import dev.strand.store.Database;
import org.springframework.stereotype.Service;

/** Takes backups. */
@Service
public final class BackupService {

    private final Database database;
    private final DataDirectory directory;

    BackupService(Database database, DataDirectory directory) {
        this.database = database;
        this.directory = directory;
    }

    /** One at a time, so that each sees the disk space that the others have left. The caller closes it. */
    public synchronized Backup take() {
        return Backup.take(database, directory);
    }
}
