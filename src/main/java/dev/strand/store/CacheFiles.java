package dev.strand.store;

import dev.strand.strings.Residence;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Deletes files of the cache. One that is mapped would keep its disk space until the collector came to it. */
final class CacheFiles {

    private final Map<Path, Residence> mapped = new ConcurrentHashMap<>();

    void noteMapped(Path file, Residence suffixes) {
        mapped.put(file, suffixes);
    }

    /** Takes a file or a folder. A search that still wants suffixes from there scans instead. */
    void delete(Path tree) {
        mapped.forEach((file, suffixes) -> {
            if (file.startsWith(tree) && mapped.remove(file, suffixes)) {
                suffixes.giveUp();
                empty(file);
            }
        });
        DataDirectory.deleteTree(tree);
    }

    private static void empty(Path file) {
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(0);
        } catch (IOException goneOrLocked) {
            // Its space comes back with the mapping, then.
        }
    }
}
