package dev.strand.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The packaged jar in a process of its own. */
public final class StrandProcess implements AutoCloseable {

    /** The OpenAPI document is off unless this is given, which saves a second at each start. */
    public static final String WITH_API_DOCS = "--springdoc.api-docs.enabled=true";

    /** Runs the very file that is shipped, which is slower to start than its {@link UnpackedJar unpacked} form. */
    public static final String AS_SHIPPED = "-Dpacked";

    private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+)");
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Process process;
    private final Path log;

    /** An argument that starts with {@code --} goes to Strand, any other to the JVM. */
    public StrandProcess(List<String> launcher, Path data, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(launcher);
        command.addAll(List.of(
                UnpackedJar.JAVA,
                UnpackedJar.FIRST_COMPILER_ONLY,
                "-Djava.io.tmpdir=" + Files.createDirectories(Path.of("target/tmp"))));
        List.of(arguments).stream()
                .filter(argument -> !argument.startsWith("--"))
                .forEach(command::add);
        command.addAll(
                command.contains(AS_SHIPPED)
                        ? List.of("-jar", UnpackedJar.PACKED.toString())
                        : UnpackedJar.arguments());
        command.add("--strand.data-dir=" + data);
        List.of(arguments).stream()
                .filter(argument -> argument.startsWith("--"))
                .forEach(command::add);
        if (command.stream().noneMatch(argument -> argument.startsWith("--server.port="))) {
            command.add("--server.port=0");
        }
        if (!command.contains(WITH_API_DOCS)) {
            command.add("--springdoc.api-docs.enabled=false");
        }
        log = Files.createTempFile(Path.of("target/tmp"), "strand", ".log");
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    public StrandProcess(Path data, String... arguments) throws IOException {
        this(List.of(), data, arguments);
    }

    /** Waits until it is ready. */
    public Client client() {
        return client("");
    }

    /** The same for one with a context path. */
    public Client client(String prefix) {
        await().atMost(PATIENCE)
                .until(() -> !process.isAlive() || PORT.matcher(log()).find());
        Matcher port = PORT.matcher(log());
        if (!port.find()) {
            throw new AssertionError("Strand did not start:\n" + log());
        }
        Client client = new Client(Integer.parseInt(port.group(1)));
        await().atMost(PATIENCE)
                .until(() -> client.get(prefix + "/actuator/health/readiness").status() == 200);
        return client;
    }

    /** Waits for it to end by itself, and returns its exit code. */
    public int exitCode() {
        await().atMost(PATIENCE).until(() -> !process.isAlive());
        return process.exitValue();
    }

    public String log() {
        try {
            return Files.readString(log);
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    public long pid() {
        return process.pid();
    }

    /** Takes STOP to pause it, and CONT to let it go on. */
    public void signal(String name) throws IOException {
        signal(process, name);
    }

    static void signal(Process process, String name) throws IOException {
        new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid())
                .start()
                .onExit()
                .join();
    }

    /** SIGTERM. */
    public void stop() {
        process.destroy();
        exitCode();
    }

    /** SIGKILL. */
    @Override
    public void close() {
        process.destroyForcibly();
        exitCode();
    }
}
