package dev.strand.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Optional;
import java.util.stream.Stream;

/** Other programs that tests need. Without one its test is skipped, or with {@code -Dprograms.required} fails. */
public final class Programs {

    private Programs() {}

    /** Takes the names that it may have. */
    public static File require(String... names) {
        Optional<File> found = Stream.concat(
                        Stream.of(System.getenv("PATH").split(File.pathSeparator)), Stream.of("/usr/sbin"))
                .flatMap(folder -> Stream.of(names).map(name -> new File(folder, name)))
                .filter(File::canExecute)
                .findFirst();
        if (found.isEmpty() && !Boolean.getBoolean("programs.required")) {
            System.out.println("A test is skipped: " + names[0] + " is not on the PATH.");
            assumeTrue(false, "There is no " + names[0]);
        }
        return found.orElseThrow(() -> new AssertionError(names[0] + " is not on the PATH"));
    }
}
