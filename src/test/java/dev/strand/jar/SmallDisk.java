package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file system of 16 MB on a folder, which only the process that is launched on it sees. */
record SmallDisk(Path folder, String options) {

    private static final int BYTES = 16 << 20;

    /** Skips the test where that is not possible. */
    List<String> launcher() throws InterruptedException {
        List<String> launcher = List.of(
                "unshare",
                "--user",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=" + BYTES + "," + options + " none \"$0\" && exec \"$@\"",
                folder.toString());
        assumeTrue(works(launcher), "This test mounts a small disk, which needs Linux user namespaces");
        return launcher;
    }

    /** To its last byte, as another program might. */
    void fill(StrandProcess strand) {
        Path filler = Path.of("/proc/" + strand.pid() + "/root" + folder, "filler");
        assertThatIOException().isThrownBy(() -> Files.write(filler, new byte[BYTES + 1]));
    }

    private static boolean works(List<String> launcher) throws InterruptedException {
        ProcessBuilder trial = new ProcessBuilder(new ArrayList<>(launcher));
        trial.command().add("true");
        try {
            return trial.start().waitFor() == 0;
        } catch (IOException noSuchCommand) {
            return false;
        }
    }
}
