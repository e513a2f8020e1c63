package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentsApiTest {

    private static final String NDJSON = "application/x-ndjson";

    private final Client client = TestServer.shared().client();
    private final RemoteIndex index = client.index();

    @Test
    void aDocumentComesBackAsSentLessItsLayout() {
        String members = "'id':1,'n':[1.10,-0,1e999,123456789012345678901234567890],'s':' \\u00e9\\ud800 \\\\'";
        index.add(Json.of("{\r\n\t" + members.replace(",'", " ,\n '") + " }\n")).expect(201);
        assertThat(index.get("/documents/1").text()).isEqualTo(Json.of("{" + members + "}"));
        assertThat(index.search("").text()).contains(Json.of(members));
    }

    @Test
    void aLongTextOfEmojiSurvivesEveryBuffer() {
        String text = "a🚲".repeat(30_000);
        index.add("{\"id\":1,\"content\":\"" + text + "\"}").expect(201);
        assertThat(index.search("a").json().at("/hits/0/document/content").asString())
                .isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a/b", "../x", "a/../b", "a\\b", "a b+c", "50%", "%2F", "a;b", "?#", "京🚲", "a.json", "a\nb", "//"
            })
    void anyIdCanBeAddressed(String id) {
        Reply created = index.add(Json.write(Json.object("id", id))).expect(201);
        assertThat(client.get(created.header("Location")).json().get("id").asString())
                .isEqualTo(id);
        index.delete("/documents/" + Client.encode(id)).expect(204);
        client.get(created.header("Location")).expectProblem(404, "document_not_found");
    }

    @Test
    void aBareSemicolonIsPartOfTheId() {
        index.add(Json.of("[{'id':'a'},{'id':'a;b'}]"));
        index.delete("/documents/a;b").expect(204);
        assertThat(index.found("")).isEqualTo("a");
    }

    @ParameterizedTest
    @ValueSource(strings = {"''", "'.'", "'..'", "'a\\u0000'", "'\\ud800'", "1.5", "1e3", "true", "null", "[1]", "{}"})
    void aBadIdIsRefused(String id) {
        index.add(Json.of("[{'id':'fine'},\n{'id':" + id + "}]")).expectProblem(400, "invalid_id", "Line 2");
        index.get("").expectProblem(404, "index_not_found");
    }

    @Test
    void theSameIdReplacesAndMovesToTheEnd() {
        index.add(Json.of("[{'id':7,'v':1},{'id':'007'},{'id':'b'},{'id':'7','v':2}]"))
                .expect(200);
        index.add(Json.of("{'id':'007'}")).expect(200);
        assertThat(index.get("/documents").each("/hits", "id")).containsExactly("b", "7", "007");
        assertThat(index.get("/documents", "offset", 1, "limit", 1)
                        .json()
                        .at("/hits/0/document/v")
                        .asInt())
                .isEqualTo(2);
    }

    @Test
    void putTakesItsIdFromThePath() {
        index.send("PUT", "/documents/a", "{}").expect(201);
        index.send("PUT", "/documents/a", Json.of("{'id':'a'}")).expect(200);
        index.send("PUT", "/documents/a", Json.of("{'id':'b'}")).expectProblem(400, "invalid_id", "'a'", "'b'");
        index.send("PUT", "/documents/a", "[{}]").expectProblem(400, "invalid_document");
        index.send("PUT", "/documents/a", "{} {}").expectProblem(400, "invalid_document");
    }

    @Test
    void aPatchIsSearchableAndCannotMoveTheDocument() {
        index.add(Json.of("{'id':'a','t':'oak','o':{'x':1.0,'y':2}}"));
        assertThat(index.send("PATCH", "/documents/a", Json.of("{'t':'elm','o':{'y':null}}"))
                        .text())
                .isEqualTo(Json.of("{'id':'a','t':'elm','o':{'x':1.0}}"));
        assertThat(index.found("elm") + index.found("oak")).isEqualTo("a");
        index.send("PATCH", "/documents/a", Json.of("{'id':'b'}")).expectProblem(400, "invalid_id");
        index.send("PATCH", "/documents/b", "{}").expectProblem(404, "document_not_found");
    }

    @Test
    void concurrentPatchesLoseNoUpdate() {
        index.add(Json.of("{'id':'a'}"));
        IntStream.range(0, 60)
                .parallel()
                .forEach(n -> index.send("PATCH", "/documents/a", "{\"f" + n + "\":1}")
                        .expect(200));
        assertThat(index.get("/documents/a").json().size()).isEqualTo(61);
    }

    @Test
    void anExportImportsAsTheSameDocumentsWithTheSameIds() {
        Reply added = index.add(Json.of("[{'t':'oak'},{},{'id':5,'_id':'own'},{'_id':{'$oid':'1'}}]"));
        assertThat(added.each("/notes", "code")).containsExactly("generated_ids");
        RemoteIndex copy = client.index();
        copy.add(index.export(), NDJSON).expect(200);
        assertThat(copy.get("/documents").text())
                .isEqualTo(index.get("/documents").text());
        assertThat(copy.get("/documents").text()).contains(Json.of("'document':{'t':'oak'}"), "own", "$oid");
    }

    @Test
    void aCarriedIdTakesANameThatTheDocumentDoesNotHave() {
        index.send("PUT", "/documents/a", Json.of("{'_id':{'$oid':'1'},'__id':2}"))
                .expect(201);
        index.send("PUT", "/documents/b", "{}").expect(201);
        index.send("PATCH", "/documents/b", Json.of("{'_id':'own'}")).expect(200);
        RemoteIndex copy = client.index();

        copy.add(index.export(), NDJSON).expect(200);

        assertThat(index.export().lines())
                .containsExactly(
                        Json.of("{'___id':'a','_id':{'$oid':'1'},'__id':2}"), Json.of("{'__id':'b','_id':'own'}"));
        assertThat(copy.get("/documents").text())
                .isEqualTo(index.get("/documents").text());
    }

    @Test
    void idFieldIsSetOnAnEmptyIndexAndThenFixed() {
        index.send("POST", "/documents?idField=meta.sku", Json.of("[{'id':'oak','meta':{'sku':'k1'}}]"))
                .expect(200);
        assertThat(index.found("oak")).isEqualTo("k1");
        index.send("POST", "/documents?idField=id", Json.of("[{'id':'a'}]")).expectProblem(409, "id_field_fixed");
        index.configure("{'idField':null}").expectProblem(409, "id_field_fixed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{'t':oops}|malformed_json",
                "{'t':'oak'|malformed_json",
                "{'t':'oak}|malformed_json",
                "{'t':1},|malformed_json",
                "{'t':NaN}|malformed_json",
                "42|invalid_document",
                "[{}]|invalid_document",
                "{'t':1,'t':2}|invalid_document",
                "{'_id':'a','_id':'b','id':1}|invalid_document"
            })
    void aBadLineIsNamedAndNothingIsStored(String line, String code) {
        index.configure("{}");
        Reply reply = index.add(Json.of("{'id':1}\r\n\r\n" + line + "\r\n{'id':2}\r\n"), NDJSON);
        assertThat(reply.expectProblem(400, code).get("detail").asString())
                .containsIgnoringCase("line 3")
                .doesNotContain("`", "Source");
        assertThat(index.found("")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true", "UTF-16LE,true", "UTF-16BE,true", "UTF-32LE,true", "UTF-16LE,false", "UTF-16BE,false"})
    void anyUnicodeEncodingIsReadWithCurlsDefaultType(String charset, boolean marked) {
        String body = (marked ? "\uFEFF" : "") + Json.of("{'id':1,'t':'Crème 1+1=2&%'}\n{'id':2}");
        index.add(body.getBytes(Charset.forName(charset)), "application/x-www-form-urlencoded")
                .expect(200);
        assertThat(index.get("/documents/1").json().get("t").asString()).isEqualTo("Crème 1+1=2&%");
    }

    @Test
    void aLegacyEncodingMustBeDeclared() {
        byte[] latin1 = Json.of("{'id':1}\n{'id':2,'t':'Crème'}").getBytes(StandardCharsets.ISO_8859_1);
        index.add(latin1, NDJSON).expectProblem(400, "invalid_encoding", "Line 2", "UTF-8");
        index.add(latin1, NDJSON + "; charset=windows-1252").expect(200);
        assertThat(index.found("creme")).isEqualTo("2");
    }

    @Test
    void anEmptyBodyIsRefusedAndAnEmptyBatchIsNot() {
        index.add("").expectProblem(400, "malformed_json", "empty");
        assertThat(index.add("[]").json().get("indexed").asInt()).isZero();
    }
}
