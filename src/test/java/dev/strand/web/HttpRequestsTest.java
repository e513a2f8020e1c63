package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.ApiRoute;
import dev.strand.testing.Client;
import dev.strand.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Replays {@code http-requests/}. A request's {@code # expect} lines give its status, then parts of its reply. */
class HttpRequestsTest {

    private static final Path FOLDER = Path.of("http-requests");
    private static final String EXPECT = "# expect ";

    private final Client client = TestServer.keyed().admin();

    static List<Path> files() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".http"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("files")
    void eachRequestGetsWhatItSays(Path file) throws IOException {
        for (Request request : requests(file)) {
            Reply reply = client.send(request.method, request.target, request.body, request.headers);
            assertThat(String.valueOf(reply.status()))
                    .as("%s: %s", request.target, reply.text())
                    .isEqualTo(request.expected.get(0));
            request.expected.stream()
                    .skip(1)
                    .forEach(part -> assertThat(reply.text()).contains(part));
        }
    }

    @Test
    void everyRouteHasARequest() throws IOException {
        List<Request> all = new ArrayList<>();
        for (Path file : files()) {
            all.addAll(requests(file));
        }
        assertThat(ApiRoute.listOf(client))
                .allMatch(route -> all.stream().anyMatch(request -> route.handles(request.method, request.target)));
    }

    private static List<Request> requests(Path file) throws IOException {
        List<Request> requests = new ArrayList<>();
        String[] blocks = Files.readString(file).split("(?m)^###.*\\R");
        for (String block : List.of(blocks).subList(1, blocks.length)) {
            String[] headAndBody = block.split("\\R\\R", 2);
            List<String> head =
                    headAndBody[0].lines().filter(line -> !line.startsWith("#")).toList();
            String[] methodAndUrl = head.get(0).split(" ");
            String body = headAndBody.length > 1 ? headAndBody[1].strip() : "";
            requests.add(new Request(
                    methodAndUrl[0],
                    methodAndUrl[1].replace("{{host}}", ""),
                    head.stream()
                            .skip(1)
                            .flatMap(line -> Stream.of(line.replace("{{key}}", TestServer.ADMIN_KEY)
                                    .split(": ", 2)))
                            .toArray(String[]::new),
                    body.startsWith("< ")
                            ? Files.readAllBytes(FOLDER.resolve(body.substring(2)))
                            : body.getBytes(UTF_8),
                    block.lines()
                            .filter(line -> line.startsWith(EXPECT))
                            .map(line -> line.substring(EXPECT.length()))
                            .toList()));
        }
        return requests;
    }

    private record Request(String method, String target, String[] headers, byte[] body, List<String> expected) {}
}
