package dev.strand.web.meilisearch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Meili;
import dev.strand.testing.RemoteIndex;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class VectorsTest {

    private static final Meili ADMIN = new Meili(TestServer.keyed().admin());
    private static final String NEAR = "'vector': [1, 0.1], 'hybrid': {'embedder': 'mine', 'semanticRatio': 1}";

    private static String index;

    @BeforeAll
    static void addVectors() {
        index = ADMIN.index("[{'id': 0, 'title': 'none', 'owner': 'ann'}]");
        ADMIN.write(
                "PATCH",
                index + "/settings",
                "{'embedders': {'mine': {'source': 'userProvided', 'dimensions': 2}},"
                        + " 'filterableAttributes': ['owner']}");
        ADMIN.write("POST", index + "/documents", """
                [{'id': 1, 'title': 'east', 'owner': 'ann', '_vectors': {'mine': [1, 0]}},
                 {'id': 2, 'title': 'north east', 'owner': 'bob',
                  '_vectors': {'mine': {'embeddings': [[1, 1]], 'regenerate': false}}},
                 {'id': 3, 'title': 'north', 'owner': 'ann', '_vectors': {'mine': [0.1, 1]}}]""");
    }

    @Test
    void searchesByAVectorAndShowsVectorsOnRequest() {
        assertThat(ADMIN.found(index, "{" + NEAR + "}")).isEqualTo("1 2 3");
        assertThat(ADMIN.client()
                        .get(index + "/search?vector=0,1&hybridEmbedder=mine&hybridSemanticRatio=1")
                        .each("/hits", "id"))
                .containsExactly("3", "2");
        JsonNode reply = ADMIN.search(index, "{'limit': 1, " + NEAR + "}");
        assertThat(reply.get("hits")).isEqualTo(Meili.json("[{'id': 1, 'title': 'east', 'owner': 'ann'}]"));
        assertThat(reply.get("semanticHitCount").intValue()).isOne();
        assertThat(ADMIN.get(index + "/documents/1?retrieveVectors=true").get("_vectors"))
                .isEqualTo(Meili.json("{'mine': {'embeddings': [[1, 0]], 'regenerate': false}}"));
    }

    @Test
    void aTenantFindsOnlyItsOwnSimilarDocuments() {
        String similar = "{'id': 1, 'embedder': 'mine'}";
        assertThat(ADMIN.send("POST", index + "/similar", similar).each("/hits", "id"))
                .containsExactly("2", "3");

        Meili ann = ADMIN.as(
                Meili.token(ADMIN.key("['search']", "['*']"), 256, "'searchRules': {'*': {'filter': 'owner = ann'}}"));
        assertThat(ann.send("POST", index + "/similar", similar).each("/hits", "id"))
                .containsExactly("3");
        assertThat(ann.found(index, "{" + NEAR + "}")).isEqualTo("1 3");
        assertThat(ann.refusal("POST", index + "/similar", "{'id': 2, 'embedder': 'mine'}"))
                .isEqualTo("400 not_found_similar_id");
        ann.client().get("/api" + index + "/documents/2/similar").expectProblem(404, "document_not_found");
    }

    @Test
    void whatDoesNotFitIsRefused() {
        assertThat(ADMIN.refusal("POST", index + "/search", "{'vector': [1, 0]}"))
                .isEqualTo("400 missing_search_hybrid");
        assertThat(ADMIN.refusal("POST", index + "/search", "{'vector': [1], 'hybrid': {'embedder': 'mine'}}"))
                .isEqualTo("400 invalid_vector_dimensions");
        assertThat(ADMIN.refusal("POST", index + "/search", "{'hybrid': {'embedder': 'other'}}"))
                .isEqualTo("400 invalid_search_embedder");
        assertThat(ADMIN.fail("POST", index + "/documents", "[{'id': 4, '_vectors': {'mine': [1]}}]"))
                .isEqualTo("invalid_vector_dimensions");
        assertThat(ADMIN.refusal(
                        "PATCH",
                        index + "/settings/embedders",
                        "{'a': {'source': 'rest', 'url': 'http://127.0.0.1:1'}}"))
                .isEqualTo("400 invalid_settings_embedders");
    }

    @Test
    void aHuggingFaceEmbedderIsTheBuiltInModel() {
        String books = ADMIN.index("[{'id': 1, 'title': 'Lentil soup'}, {'id': 2, 'title': 'Mending a flat tyre'}]");
        ADMIN.write(
                "PATCH",
                books + "/settings/embedders",
                "{'default': {'source': 'huggingFace', 'documentTemplate': 'A book: {{doc.title}}'}}");
        new RemoteIndex(ADMIN.client(), "/api" + books).awaitEmbeddings();

        assertThat(ADMIN.found(books, "{'q': 'punctured wheel', 'hybrid': {'embedder': 'default'}}"))
                .isEqualTo("2");
        ADMIN.write("DELETE", books + "/settings/embedders", "");
        assertThat(ADMIN.refusal("POST", books + "/search", "{'hybrid': {'embedder': 'default'}}"))
                .isEqualTo("400 invalid_search_embedder");
    }
}
