package dev.strand.service.local;

import dev.strand.service.BackupService;
import dev.strand.service.InCluster;
import dev.strand.service.Indexes;
import dev.strand.service.Limits;
import dev.strand.service.memory.MemoryBudget;
import dev.strand.store.Backup;
import dev.strand.store.DataDirectory;
import dev.strand.store.Database;
import dev.strand.store.EntryStore;
import dev.strand.store.ShardStates;
import dev.strand.store.WordListStore;
import java.nio.file.Path;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;

/** The services of a process that is not part of a cluster. */
@Configuration(proxyBeanMethods = false)
@Conditional(InCluster.Not.class)
class SingleNode {
    @Bean
    Database database(DataDirectory directory, @Value("${strand.restore:}") String backup) {
        if (!backup.isEmpty()) {
            Backup.restore(Path.of(backup), directory);
        }
        Database database = new Database(directory);
        ShardStates.requireNone(database);
        return database;
    }

    @Bean
    Indexes indexes(Catalog catalog, Limits limits) {
        return new LocalIndexes(catalog, limits, new Cores(Runtime.getRuntime().availableProcessors()));
    }

    @Bean
    LocalWordLists wordLists(Database database, Backing backing) {
        return new LocalWordLists(new WordListStore(database), backing);
    }

    @Bean
    LocalLedger ledger(Database database, MemoryBudget budget) {
        return new LocalLedger(new EntryStore(database), budget);
    }

    /** One at a time, so that each sees the disk space that the others have left. */
    @Bean
    BackupService backups(Database database, DataDirectory directory) {
        return () -> {
            synchronized (this) {
                return Backup.take(database, directory);
            }
        };
    }
}
