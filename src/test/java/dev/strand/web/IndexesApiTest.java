package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class IndexesApiTest {

    private final Client client = TestServer.shared().client();

    @Test
    void anIndexIsCreatedListedAndDeleted() {
        RemoteIndex index = client.index();
        String name = index.configure("{}").expect(201).json().get("name").asString();
        index.configure("{}").expect(200);
        assertThat(client.get("/api/indexes").each("/indexes", "name")).contains(name);
        index.delete("").expect(204);
        index.search("x").expectProblem(404, "index_not_found", name);
        client.send("PUT", "/api/indexes/a.b", "{}").expectProblem(400, "invalid_parameter", "a.b");
    }

    @Test
    void aSettingIsKeptWhenAbsentAndRestoredByNull() {
        RemoteIndex index = client.index(Json.object("title", "oak", "author", Json.object("name", "elm")));
        index.configure("{'fields':{'author':2}}");
        JsonNode described = index.configure("{'substringIndex':false}").json();
        assertThat(described.get("terms").asInt()).isEqualTo(1);
        assertThat(index.found("oak") + "/" + index.found("elm")).isEqualTo("/1");
        index.search("oak", "fields", "title").expectProblem(400, "invalid_parameter", "title");
        assertThat(index.configure("{'fields':null}")
                        .json()
                        .at("/settings/substringIndex")
                        .asBoolean())
                .isFalse();
        assertThat(index.found("oak")).isEqualTo("1");
    }

    @Test
    void theSubstringIndexIsMostlyOutsideTheHeapAndChangesNoAnswer() {
        RemoteIndex index = client.index("gasket 40917-B ".repeat(20_000));
        await().until(() -> !index.get("").json().get("optimizing").asBoolean());
        long sealed = index.get("").json().get("memoryBytes").asLong();
        JsonNode hits = index.search("917-b", "mode", "substring").json().get("hits");
        assertThat(mappedBytes(index)).isGreaterThan(500_000);
        assertThat(index.configure("{'substringIndex':false}")
                        .json()
                        .get("memoryBytes")
                        .asLong())
                .isBetween(sealed - 100_000, sealed - 1);
        assertThat(mappedBytes(index)).isZero();
        assertThat(index.search("917-b", "mode", "substring").json().get("hits"))
                .isEqualTo(hits);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{'feilds':{}}|unknown_parameter|feilds",
                "{'fields':['title']}|invalid_parameter|fields",
                "{'fields':{}}|invalid_parameter|fields",
                "{'fields':{'title':0}}|invalid_parameter|title",
                "{'fields':{'title':null}}|invalid_parameter|title",
                "{'fields':{'title':'heavy'}}|invalid_parameter|number",
                "{'idField':5}|invalid_parameter|string",
                "{'idField':''}|invalid_parameter|idField",
                "{'substringIndex':'no'}|invalid_parameter|true or false",
                "[]|malformed_json|object",
                "{} {}|malformed_json|JSON",
                "{'a'|malformed_json|Line 1"
            })
    void aBadSettingIsNamedAndCreatesNothing(String settings, String code, String named) {
        RemoteIndex index = client.index();
        index.configure(settings).expectProblem(400, code, named);
        index.get("").expect(404);
    }

    private double mappedBytes(RemoteIndex index) {
        String gauge = "strand_index_mapped_bytes{index=\"" + index.path().replaceAll(".*/", "") + "\"}";
        return client.get("/actuator/prometheus")
                .text()
                .lines()
                .filter(line -> line.startsWith(gauge))
                .mapToDouble(line -> Double.parseDouble(line.substring(gauge.length())))
                .findFirst()
                .orElseThrow();
    }
}
