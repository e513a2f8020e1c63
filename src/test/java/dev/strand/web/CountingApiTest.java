package dev.strand.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Terms, hot queries and word lists. */
class CountingApiTest {

    private final Client client = TestServer.shared().client();

    @Test
    void termsFollowUpdatesAndDeletes() {
        RemoteIndex index = client.index("Café café cat", "cafe car", "信息检索");
        index.delete("/documents/2");
        assertThat(index.get("/terms", "prefix", "CA").text())
                .isEqualTo(Json.of("{'total':2,'occurrences':3,'commonPrefix':'ca','terms':["
                        + "{'term':'cafe','text':'café','documents':1,'occurrences':2},"
                        + "{'term':'cat','text':'cat','documents':1,'occurrences':1}]}"));
        assertThat(index.get("/terms", "order", "alphabetical", "offset", 2).each("/terms", "term"))
                .containsExactly("信息", "检索");
        index.get("/terms/car").expectProblem(404, "term_not_found");
        assertThat(index.send("POST", "/terms/lookup", Json.of("{'terms':['CAT','ca']}"))
                        .each("/terms", "prefixOccurrences"))
                .containsExactly("1", "3");
    }

    @Test
    void onlySearchesThatFindSomethingOnTheirFirstPageCount() {
        RemoteIndex index = client.index("red fox");
        IntStream.range(0, 200).parallel().forEach(n -> index.search(n % 2 == 0 ? " Red  FOX" : "red fox"));
        index.search("owl");
        index.search("red", "offset", 1);
        index.search("re", "prefix", true);
        index.search("red", "record", false);
        index.search("");
        assertThat(index.get("/queries").text())
                .isEqualTo(
                        Json.of("{'total':200,'distinct':1,'exact':true,'queries':[{'query':'red fox','count':200}]}"));
        assertThat(index.suggest("rde f", "source", "queries")).containsExactly("red fox 200");
    }

    @Test
    void aLogThatFailsSaysHowFarItGot() {
        RemoteIndex index = client.index();
        JsonNode problem = importLog(index, "\uFEFFb\r\n\r\na\rb\n" + "x".repeat(50_000) + "\nc")
                .expectProblem(400, "limit_exceeded", "Line 5");
        assertThat(problem.get("recorded").asInt()).isEqualTo(3);
        assertThat(client.withHeader("Accept", "application/x-ndjson")
                        .get(index.path() + "/queries")
                        .text())
                .isEqualTo(Json.of("{'query':'a','count':1}\n{'query':'b','count':2}\n"));
        index.delete("/queries?query=B").expect(204);
        assertThat(index.get("/queries").each("/queries", "query")).containsExactly("a");
        index.delete("/queries").expect(204);
        assertThat(index.get("/queries").json().get("total").asInt()).isZero();
    }

    @Test
    void aBadListLeavesTheOldOne() {
        String list = "/api/wordlists/bad-input";
        client.send("PUT", list, "\uFEFF spam \r\n\r\nSPAM\r\nham".getBytes(UTF_8), "Content-Type", "text/plain")
                .expect(201);
        client.send("PUT", list, Json.of("['a',\n7]")).expectProblem(400, "malformed_json", "Line 2");
        client.send("PUT", list, Json.of("['']")).expectProblem(400, "invalid_parameter", "empty");
        client.send("PUT", list, Json.write(new String[] {"x".repeat(90_000)}))
                .expectProblem(400, "limit_exceeded", "query-length");
        assertThat(client.get(list).text()).isEqualTo(Json.of("{'name':'bad-input','size':2,'words':['spam','ham']}"));
        client.delete(list).expect(204);
        client.send("POST", list + "/scan", Json.of("{'text':''}")).expectProblem(404, "wordlist_not_found");
    }

    @Test
    void countsAndListsSurviveARestartAlsoPastTheCap(@TempDir Path data) {
        String[] settings = {"strand.data-dir=" + data, "strand.limits.distinct-queries=100"};
        String path;
        JsonNode before;
        try (TestServer server = new TestServer(settings)) {
            RemoteIndex index = server.client().index("oak");
            importLog(
                            index,
                            IntStream.range(0, 1_000)
                                    .mapToObj(n -> n % 4 == 0 ? "hot" : "q" + n)
                                    .collect(joining("\n")))
                    .expect(200);
            index.search("oak");
            server.client().send("PUT", "/api/wordlists/kept", Json.of("['é']")).expect(201);
            path = index.path();
            before = index.get("/queries", "limit", 1_000).json();
        }
        assertThat(before.toString())
                .startsWith("{\"total\":1001,")
                .contains(Json.of("'exact':false,'queries':[{'query':'hot','count':250}"));
        assertThat(before.get("distinct").asInt()).isLessThanOrEqualTo(100);
        try (TestServer server = new TestServer(settings)) {
            assertThat(server.client().get(path + "/queries", "limit", 1_000).json())
                    .isEqualTo(before);
            assertThat(server.client()
                            .send("POST", "/api/wordlists/kept/scan", Json.of("{'text':'E'}"))
                            .each("/matches", "word"))
                    .containsExactly("é");
        }
    }

    private static Reply importLog(RemoteIndex index, String log) {
        return index.client()
                .send("POST", index.path() + "/queries", log.getBytes(UTF_8), "Content-Type", "text/plain");
    }

    @Test
    void searchesThatFindNothingAreCountedApart() {
        RemoteIndex index = client.index("red fox");
        List.of("Owl", "owl ", "otter", "\u00ADfox").forEach(index::search);
        index.search("owlet", "prefix", true);
        index.search("owlet", "record", false);
        index.search("owl.", "mode", "regex");

        assertThat(index.get("/queries", "found", false).text())
                .isEqualTo(Json.of("{'total':3,'distinct':2,'exact':true,'queries':[{'query':'owl','count':2}"
                        + ",{'query':'otter','count':1}]}"));
        assertThat(index.get("/queries", "found", false, "prefix", "OT").each("/queries", "query"))
                .containsExactly("otter");
        assertThat(index.get("/queries").each("/queries", "query")).containsExactly("fox");
        assertThat(index.suggest("o", "source", "queries")).isEmpty();
        index.delete("/queries?query=owl").expect(204);
        assertThat(index.get("/queries", "found", false).each("/queries", "query"))
                .containsExactly("otter");
        index.delete("/queries").expect(204);
        assertThat(index.get("/queries", "found", false).each("/queries", "query"))
                .isEmpty();
    }
}
