package dev.strand.service.local;

import dev.strand.store.DataDirectory;
import dev.strand.store.Database;
import dev.strand.store.IndexStore;
import dev.strand.store.QueryStore;
import dev.strand.store.VectorStore;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.util.unit.DataSize;

/** Opens the data directory. Spring closes these in the reverse order, once the last request has been answered. */
@Configuration(proxyBeanMethods = false)
class Storage {

    @Bean
    DataDirectory dataDirectory(
            @Value("${strand.data-dir:data}") String path,
            @Value("${strand.limits.min-free-disk:#{null}}") @Nullable DataSize minFree) {
        return new DataDirectory(Path.of(path), minFree == null ? -1 : minFree.toBytes());
    }

    @Bean
    IndexStore indexStore(Database database) {
        return new IndexStore(database);
    }

    @Bean
    VectorStore vectorStore(DataDirectory directory) {
        return new VectorStore(directory);
    }

    @Bean
    QueryStore queryStore(Database database) {
        return new QueryStore(database);
    }
}
