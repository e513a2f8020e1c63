package dev.strand.store;

import dev.strand.problem.StartupRefusal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.sqlite.SQLiteJDBCLoader;

/** Loads SQLite, which is unpacked from the jar into a directory that must have room, and allow programs to run. */
final class NativeLibrary {

    private static final String SETTING = "org.sqlite.tmpdir";
    private static final int BYTES = 2 << 20;

    private static boolean isLoaded;

    private NativeLibrary() {}

    /** Hardened hosts mount the temporary directory noexec, so the data directory is the second choice. */
    static synchronized void load(DataDirectory directory) {
        if (isLoaded) {
            return;
        }
        Path temporary = Path.of(System.getProperty(SETTING, System.getProperty("java.io.tmpdir")));
        if (!suits(temporary) && suits(directory.scratch())) {
            System.setProperty(SETTING, directory.scratch().toString());
        }
        try {
            isLoaded = SQLiteJDBCLoader.initialize();
        } catch (Exception failure) {
            throw new StartupRefusal(
                    "SQLite's library cannot be loaded from the temporary directory " + temporary
                            + ", which may be full, read-only or mounted noexec: " + failure.getMessage(),
                    "Name another with -D" + SETTING + ". The data has not been touched.");
        }
    }

    private static boolean suits(Path folder) {
        try {
            Path probe = Files.createTempFile(Files.createDirectories(folder), "strand", ".probe");
            boolean runs = probe.toFile().setExecutable(true) && Files.isExecutable(probe);
            Files.delete(probe);
            return runs && Files.getFileStore(folder).getUsableSpace() >= BYTES;
        } catch (IOException unusable) {
            return false;
        }
    }
}
