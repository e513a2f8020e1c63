package dev.strand.testing;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;

/**
 * The jar as Spring Boot's tools unpack it, with an archive of the classes that it loads. The tests start it some fifty
 * times, and so it starts in half the time.
 */
final class UnpackedJar {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    static final Path PACKED = Path.of("target/strand.jar");

    /** For short-lived processes on few cores. */
    static final String FIRST_COMPILER_ONLY = "-XX:TieredStopAtLevel=1";

    private UnpackedJar() {}

    /** The JVM's last arguments. */
    static synchronized List<String> arguments() throws IOException {
        Path folder = Files.createDirectories(
                Path.of("target/tmp", "jar-" + Files.getLastModifiedTime(PACKED).toMillis()));
        Path archive = folder.resolve("classes.jsa");
        String jar = folder.resolve("unpacked/strand.jar").toString();
        // Tests run in more than one JVM.
        try (FileChannel lock =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            if (Files.notExists(archive)) {
                run(
                        "-Djarmode=tools",
                        "-jar",
                        PACKED.toString(),
                        "extract",
                        "--force",
                        "--destination",
                        folder + "/unpacked");
                run(
                        "-XX:ArchiveClassesAtExit=" + archive,
                        "-Dspring.context.exit=onRefresh",
                        "-jar",
                        jar,
                        "--strand.data-dir=" + folder.resolve("data"));
            }
        }
        return List.of("-XX:SharedArchiveFile=" + archive, "-jar", jar);
    }

    private static void run(String... arguments) throws IOException {
        new ProcessBuilder(Stream.concat(Stream.of(JAVA, FIRST_COMPILER_ONLY), Stream.of(arguments))
                        .toList())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .onExit()
                .join();
    }
}
