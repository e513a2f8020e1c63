package dev.strand;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.Programs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/**
 * Runs each shell block of the manual that is only {@code curl}. A JSON block right after it is the reply to its last
 * command, in which members may be left out, and {@code "…"} stands for any value.
 */
class ManualTest {

    private static final Pattern EXAMPLE =
            Pattern.compile("```sh\\n(curl (?:(?!\\njava )[^`])*+)```(?:\\n\\n```json\\n([^`]++)```)?");
    private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");
    private static final Pattern SOURCE_FILE = Pattern.compile("`([a-z/]+/\\w+\\.java)`");

    /** Their examples need a browser, a cluster or a benchmark, and have other tests. */
    private static final List<String> WITHOUT_REPLIES =
            List.of("architecture.md", "cluster.md", "page.md", "performance.md");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("docs"))) {
            return Stream.concat(
                            Stream.of(Path.of("./README.md")),
                            files.filter(file -> file.toString().endsWith(".md"))
                                    .sorted())
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachExampleGetsTheReplyThatIsShown(Path page) throws IOException {
        List<MatchResult> examples =
                EXAMPLE.matcher(Files.readString(page)).results().toList();
        boolean hasKey = examples.stream().anyMatch(example -> example.group(1).contains("$ADMIN"));
        Client server =
                hasKey ? TestServer.keyed().admin() : TestServer.shared().client();
        List<String> indexes = server.get("/api/indexes").each("/indexes", "name");
        try {
            examples.forEach(example -> run(example.group(1), example.group(2), server));
        } finally {
            server.get("/api/indexes").each("/indexes", "name").stream()
                    .filter(name -> !indexes.contains(name))
                    .forEach(name -> server.delete("/api/indexes/" + name));
        }
        assertThat(examples.stream().anyMatch(example -> example.group(2) != null))
                .isNotEqualTo(WITHOUT_REPLIES.contains(page.getFileName().toString()));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void eachLinkAndFileNameLeadsSomewhere(Path page) throws IOException {
        String text = Files.readString(page);
        for (MatchResult link : LINK.matcher(text).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(Files.readAllLines(target).stream()
                                .filter(line -> line.startsWith("#"))
                                .map(ManualTest::anchorOf))
                        .as(link.group())
                        .contains(link.group(2));
            }
        }
        SOURCE_FILE
                .matcher(text)
                .results()
                .forEach(file -> assertThat(Path.of("src/main/java/dev/strand", file.group(1)))
                        .exists());
    }

    private static void run(String block, String shown, Client server) {
        List<String> commands = List.of(block.split("\\n(?=curl )"));
        String last = commands.get(commands.size() - 1);
        for (String command : shown == null ? commands : commands.subList(0, commands.size() - 1)) {
            assertThat(curl(command, server)).as(command).doesNotContain("\"status\":4", "\"status\":5");
        }
        if (shown != null) {
            // As a reader would wait for embeddings. A write is not sent twice.
            await().pollDelay(Duration.ZERO)
                    .atMost(Duration.ofSeconds(30))
                    .until(() -> !last.contains("hybrid")
                            || server.get("/api/indexes").each("/indexes", "pendingEmbeddings").stream()
                                    .allMatch("0"::equals));
            JsonNode reply = Json.read(curl(last, server));
            assertThat(fits(reply, Json.read(shown)))
                    .as("%s%ngets %s%nand not %s", last, reply, shown)
                    .isTrue();
        }
    }

    private static String curl(String command, Client server) {
        ProcessBuilder shell = new ProcessBuilder(
                Programs.require("bash").toString(),
                "-c",
                command.replaceFirst("curl", Programs.require("curl") + " --silent --noproxy '*'")
                        .replace("localhost:8080", "127.0.0.1:" + server.port()));
        shell.environment().put("ADMIN", TestServer.ADMIN_KEY);
        try {
            Process process = shell.redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.onExit().join().exitValue())
                    .as("%s: %s", command, output)
                    .isZero();
            return output;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static boolean fits(JsonNode actual, JsonNode shown) {
        if (shown.isObject()) {
            return actual.isObject()
                    && shown.propertyStream()
                            .allMatch(member -> actual.has(member.getKey())
                                    && fits(actual.get(member.getKey()), member.getValue()));
        }
        if (shown.isArray()) {
            return actual.size() == shown.size()
                    && IntStream.range(0, shown.size()).allMatch(i -> fits(actual.get(i), shown.get(i)));
        }
        return shown.isNumber()
                ? actual.isNumber() && actual.doubleValue() == shown.doubleValue()
                : actual.equals(shown) || shown.asString("").equals("…");
    }

    private static String anchorOf(String heading) {
        return heading.replaceAll("^#+ |[^\\w -]", "").replace(' ', '-').toLowerCase(Locale.ROOT);
    }
}
