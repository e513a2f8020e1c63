package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** With the built-in model, and with vectors that the documents bring. */
class MeaningApiTest {

    private static final Client API = TestServer.shared().client();

    private static RemoteIndex shop;

    @BeforeAll
    static void embed() {
        shop = API.index(
                Map.of("title", "How to mend a flat bicycle tyre", "kind", "guide"),
                Map.of(
                        "title",
                        "Lentil soup",
                        "content",
                        "Simmer red lentils with onions and cumin.",
                        "kind",
                        "recipe"),
                Map.of("title", "Gasket 88-KT40917-B", "kind", "part"),
                Map.of("title", "Oiling a bike chain", "kind", "guide"),
                Map.of("title", "Gasket 88-KT40918-B, a gasket", "kind", "part"),
                Map.of(
                        "title",
                        "Soup",
                        "content",
                        "A novel about the tax law of medieval Flanders and its many clerks.",
                        "kind",
                        "book"),
                Map.of(
                        "content",
                        "The committee approved the annual budget. ".repeat(60)
                                + "Astronomers saw a comet through the telescope, among stars and planets. "
                                        .repeat(14)),
                Map.of("price", 3));
        shop.configure("{'embedder':{'model':'builtin','fields':['title','content']}}")
                .expect(200);
        shop.awaitEmbeddings();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fixing punctured wheels | 1
            vegetarian stew         | 2
            88-KT40917-B            | 3
            40917                   | 3
            soup                    | 6
            observing outer space   | 7
            """)
    void findsOtherWordsAndStillPutsNamesFirst(String q, String first) {
        assertThat(shop.ranked(q, "mode", "hybrid", "match", "best")).first().isEqualTo(first);
    }

    @Test
    void nonsenseFindsNothing() {
        assertThat(shop.found("xqzvw jjkpf", "mode", "hybrid") + shop.found("zzzqqq", "mode", "semantic"))
                .isEmpty();
    }

    @Test
    void theOtherOptionsApply() {
        assertThat(shop.ranked("bicycle -mend", "mode", "hybrid"))
                .startsWith("4")
                .doesNotContain("1");
        assertThat(shop.found("fixing punctured wheels", "mode", "hybrid", "semanticRatio", 0))
                .isEmpty();
        assertThat(shop.ranked("bicycle", "mode", "semantic", "filter", "kind = guide", "sort", "title:desc"))
                .containsExactly("4", "1");
        JsonNode reply = shop.search("bicycle", "mode", "hybrid", "highlight", true, "facets", "kind")
                .json();
        assertThat(reply.at("/hits/0/highlights/title").asString()).contains("<mark>bicycle</mark>");
        assertThat(reply.at("/facets/kind/0/count").intValue()).isEqualTo(2);
    }

    @Test
    void similarDocumentsAreAllOthersThatHaveAVectorNearestFirst() {
        assertThat(shop.get("/documents/1/similar").each("/hits", "id"))
                .startsWith("4")
                .hasSize(6)
                .doesNotContain("1", "8");
        assertThat(shop.get("/documents/1/similar", "filter", "kind = recipe").each("/hits", "id"))
                .containsExactly("2");
        assertThat(shop.get("/documents/8/similar").each("/hits", "id")).isEmpty();
        shop.get("/documents/9/similar").expectProblem(404, "document_not_found");
    }

    @Test
    void documentsMayBringTheirOwnVectors() {
        RemoteIndex index =
                API.index(Map.of("v", List.of(1, 0, 0)), Map.of("v", List.of(0.6, 0.8, 0)), Map.of("v", "from before"));
        index.configure("{'embedder':{'vectorField':'v','dimensions':3}}").expect(200);
        Supplier<List<String>> nearest =
                () -> index.send("POST", "/search", Json.of("{'mode':'semantic','vector':[1,9,0]}"))
                        .each("/hits", "id");
        assertThat(nearest.get()).containsExactly("2", "1");

        index.send("PATCH", "/documents/1", Json.of("{'v':[[0,0,1],[1,9,0]]}")).expect(200);
        assertThat(nearest.get()).containsExactly("1", "2");
        index.delete("/documents/1").expect(204);
        assertThat(nearest.get()).containsExactly("2");

        for (String unfit : List.of("[1,2]", "[1,2,'3']", "[1,2,1e99]", "'abc'", "{}")) {
            index.add(Json.of("[{'id':7,'v':[1,1,1]},{'v':" + unfit + "}]"))
                    .expectProblem(400, "invalid_document", "3 finite numbers");
            index.send("PATCH", "/documents/3", Json.of("{'v':" + unfit + "}")).expect(400);
        }
        index.get("/documents/7").expect(404);
        index.search("text", "mode", "hybrid").expectProblem(400, "invalid_parameter", "vector");
        index.send("POST", "/search", Json.of("{'mode':'semantic','vector':[1]}"))
                .expectProblem(400, "invalid_parameter", "3 finite numbers");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{}",
                "{'model':'http://127.0.0.1/v1'}",
                "{'vectorField':'v'}",
                "{'model':'builtin','vectorField':'v'}",
                "{'vectorField':'v','dimensions':5000}",
                "{'model':'builtin','fields':[]}"
            })
    void anUnfitEmbedderIsRefused(String embedder) {
        API.index("x").configure("{'embedder':" + embedder + "}").expectProblem(400, "invalid_parameter", "embedder");
    }

    @Test
    void withoutAnEmbedderTheReplySaysWhatToSet() {
        RemoteIndex plain = API.index("x");
        plain.search("x", "mode", "hybrid").expectProblem(400, "invalid_parameter", "embedder", "builtin");
        plain.get("/documents/1/similar").expectProblem(400, "invalid_parameter", "embedder");
        shop.search("x", "mode", "hybrid", "semanticRatio", 2).expectProblem(400, "invalid_parameter", "semanticRatio");
    }
}
