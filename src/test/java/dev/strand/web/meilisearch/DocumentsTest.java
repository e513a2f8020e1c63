package dev.strand.web.meilisearch;

import static dev.strand.testing.Meili.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Meili;
import dev.strand.testing.Reply;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DocumentsTest {

    private final Meili meili = new Meili(TestServer.keyed().admin());

    @Test
    void aPostReplacesAndAPutMergesTopLevelMembers() {
        String index = meili.index("[{'id': 1, 'a': {'x': 1, 'y': 2}, 'b': 1, 'c': 1}, {'id': 2, 'b': 2}]");
        meili.write("PUT", index + "/documents", "[{'id': 1, 'a': {'x': 3}, 'b': null}, {'id': 3, 'b': 3}]");
        meili.write("POST", index + "/documents", "{'id': 2, 'c': 2}");
        JsonNode skipping =
                meili.write("PUT", index + "/documents?skipCreation=true", "[{'id': 3, 'c': 3}, {'id': 4}]");
        meili.write("POST", index + "/documents?skipCreation=true", "[{'id': 5}]");

        assertThat(skipping.get("details")).isEqualTo(json("{'receivedDocuments': 2, 'indexedDocuments': 1}"));
        assertThat(meili.get(index + "/documents").get("results"))
                .isEqualTo(json(
                        "[{'id': 1, 'a': {'x': 3}, 'b': null, 'c': 1}, {'id': 2, 'c': 2}, {'id': 3, 'b': 3, 'c': 3}]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            [{'id': 1}, {'title': 'x'}]       | missing_document_id
            [{'id': 1}, {'id': 'a b'}]        | invalid_document_id
            [{'id': 1.5}]                     | invalid_document_id
            [{'title': 'x'}]                  | index_primary_key_no_candidate_found
            [{'id': 1, 'shopId': 2}]          | index_primary_key_multiple_candidates_found
            [{'id': 1, '_vectors': {'a': 1}}] | invalid_vectors_type
            """)
    void aBatchThatFailsInItsTaskLeavesNothing(String batch, String code) {
        assertThat(meili.fail("POST", "/indexes/never/documents", batch)).isEqualTo(code);
        assertThat(meili.refusal("GET", "/indexes/never", "")).isEqualTo("404 index_not_found");
    }

    @Test
    void thePrimaryKeyIsInferredOnceAndThenFixed() {
        String index = "/indexes/" + "Long".repeat(100);
        meili.write("POST", "/indexes", "{'uid': '" + Meili.nameOf(index) + "'}");
        assertThat(meili.get(index).get("primaryKey").isNull()).isTrue();
        meili.write("POST", index + "/documents", "[{'skuId': 'KT-7', 'title': 'Gasket'}]");

        assertThat(meili.get(index).get("primaryKey").asString()).isEqualTo("skuId");
        assertThat(meili.search(index, "{'q': 'kt-7'}").get("hits")).hasSize(1);
        assertThat(meili.fail("POST", index + "/documents?primaryKey=title", "[{'title': 'x'}]"))
                .isEqualTo("index_primary_key_already_exists");
        assertThat(meili.fail("POST", "/indexes", "{'uid': '" + Meili.nameOf(index) + "'}"))
                .isEqualTo("index_already_exists");
        assertThat(meili.client()
                        .get("/api" + index + "/documents/KT-7")
                        .json()
                        .get("title")
                        .asString())
                .isEqualTo("Gasket");
    }

    @Test
    void csvHasItsTypesInItsHeader() {
        String index = meili.index("[]");
        meili.task(csv(
                index,
                "?csvDelimiter=%3B",
                "\uFEFFid;price:number;sold:boolean;a:b\r\n007; 1.50;TRUE;\"x;\"\"y\"\r\n\r\n8;;;\r\n"));

        assertThat(meili.client().get(index + "/documents").text())
                .contains("[{\"id\":\"007\",\"price\":1.50,\"sold\":true,\"a:b\":\"x;\\\"y\"}"
                        + ",{\"id\":\"8\",\"price\":null,\"sold\":null,\"a:b\":null}]");
        assertThat(csv(index, "", "id,n:number\n1,2\n2,two").expect(400).text())
                .contains("malformed_payload", "Line 3", "two");
        meili.task(csv(index, "", "id , N:Number, text,\n \n,,,\n9, 1, a b,\n"));
        assertThat(meili.get(index + "/documents/9")).isEqualTo(json("{'id': '9', 'N': 1, 'text': 'a b'}"));
        assertThat(csv(index, "", "id;n\n1;2").expect(400).text()).contains("csvDelimiter");
        assertThat(csv(index, "", "id,n\n1,\"2").expect(400).text()).contains("quote");
        assertThat(csv(index, "", "").expect(400).text()).contains("missing_payload");
    }

    @Test
    void documentsAreFetchedByIdsFilterAndSort() {
        String index = meili.index("[{'id': 'a', 'n': 1}, {'id': 'A', 'n': 2}, {'id': 'b', 'n': 3}]");

        assertThat(meili.get(index + "/documents?ids=b,a,none&fields=n"))
                .isEqualTo(json("{'results': [{'n': 3}, {'n': 1}], 'offset': 0, 'limit': 20, 'total': 2}"));
        assertThat(meili.send(
                                "POST",
                                index + "/documents/fetch",
                                "{'ids': ['a', 'b'], 'sort': ['n:desc'], 'limit': 5000}")
                        .each("/results", "id"))
                .containsExactly("b", "a");
        assertThat(meili.refusal("POST", index + "/documents/fetch", "{'filter': 'n >'}"))
                .isEqualTo("400 invalid_document_filter");
        assertThat(meili.get(index + "/stats").get("fieldDistribution")).isEqualTo(json("{'id': 3, 'n': 3}"));
    }

    @Test
    void deletesCountWhatWasThere() {
        String index = meili.index("[{'id': 1}, {'id': 2}, {'id': 3, 'n': 1}, {'id': 4}, {'id': 5}]");

        assertThat(deleted("POST", index + "/documents/delete-batch", "[1, '2', 9]"))
                .isEqualTo(2);
        assertThat(deleted("DELETE", index + "/documents/1", "")).isZero();
        assertThat(deleted("DELETE", index + "//documents/", "")).isZero();
        assertThat(meili.get(index + "/stats").get("fieldDistribution")).isEqualTo(json("{'id': 3, 'n': 1}"));
        assertThat(deleted("POST", index + "/documents/delete", "{'filter': ['n = 1', '']}"))
                .isEqualTo(1);
        assertThat(meili.refusal("POST", index + "/documents/delete", "{'filter': [[], '']}"))
                .isEqualTo("400 invalid_document_filter");
        assertThat(meili.refusal("DELETE", index + "/documents?filter=n%3D1", ""))
                .isEqualTo("400 bad_request");
        assertThat(deleted("DELETE", index + "/documents", "")).isEqualTo(2);
        assertThat(meili.get(index).get("primaryKey").asString()).isEqualTo("id");
    }

    @Test
    void theHistoryIsBoundedAndGivesNoNumberTwice() {
        String index = meili.index("[]");
        List<Integer> uids = IntStream.range(0, 210)
                .parallel()
                .mapToObj(n -> meili.send("DELETE", index + "/documents/" + n, "")
                        .json()
                        .get("taskUid")
                        .asInt())
                .sorted()
                .toList();
        JsonNode page = meili.get("/tasks?limit=2&indexUids=" + Meili.nameOf(index));

        assertThat(uids).doesNotHaveDuplicates();
        assertThat(List.of(
                        page.get("total").asInt(),
                        page.get("from").asInt(),
                        page.get("next").asInt()))
                .containsExactly(200, uids.get(209), uids.get(207));
        assertThat(meili.refusal("GET", "/tasks/" + uids.get(0), "")).isEqualTo("404 task_not_found");
        JsonNode deletion = meili.send("DELETE", "/tasks?statuses=*", "").json();
        assertThat(deletion.get("taskUid").asInt()).isEqualTo(uids.get(209) + 1);
        assertThat(meili.client().get("/tasks").each("/results", "type")).containsExactly("taskDeletion");
    }

    private int deleted(String method, String path, String body) {
        return meili.write(method, path, body).at("/details/deletedDocuments").asInt();
    }

    private Reply csv(String index, String query, String text) {
        return meili.client()
                .send(
                        "POST",
                        index + "/documents" + query,
                        text.getBytes(StandardCharsets.UTF_8),
                        "Content-Type",
                        "text/csv");
    }
}
