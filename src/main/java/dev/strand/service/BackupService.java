package dev.strand.service;

import dev.strand.store.Backup;

/** Takes backups. */
public interface BackupService {
    /** The caller closes it. */
    Backup take();
}
