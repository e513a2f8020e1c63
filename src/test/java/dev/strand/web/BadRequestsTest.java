package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BadRequestsTest {

    private final Client client = TestServer.shared().client();
    private final RemoteIndex index = client.index("oak");

    @ParameterizedTest
    @CsvSource({
        "/search?limt=3,unknown_parameter,limt",
        "/documents/1?pretty,unknown_parameter,pretty",
        "/search?limit=ten,invalid_parameter,limit",
        "/search?limit=1.5,invalid_parameter,limit",
        "/search?limit=99999999999,invalid_parameter,limit",
        "/search?offset=-1,invalid_parameter,offset",
        "/search?mode=glob,invalid_parameter,mode",
        "/search?mode=1,invalid_parameter,mode",
        "/search?exact=maybe,invalid_parameter,exact",
        "/search?q=a&q=b,invalid_parameter,q",
        "/search?q=%E9,invalid_encoding,q",
        "/search?limit=1001,limit_exceeded,limit",
        "/documents?offset=2147483647,limit_exceeded,offset",
        "/autocomplete?limit=-1,invalid_parameter,limit"
    })
    void aBadParameterIsNamed(String route, String code, String parameter) {
        assertThat(index.get(route)
                        .expectProblem(400, code, parameter)
                        .get("parameter")
                        .asString())
                .isEqualTo(parameter);
    }

    @Test
    void cacheBustersAndEmptyValuesAreNotErrors() {
        assertThat(index.get("/search?q=oak&_=17&&limit=&mode=&exact=&fields=").each("/hits", "id"))
                .containsExactly("1");
        index.get("/documents/1?_=17").expect(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "{'patterns':['a']}|text",
                "{'text':'a'}|patterns",
                "{'text':1,'patterns':['a']}|text",
                "{'text':'a','patterns':'a'}|patterns",
                "{'text':'a','patterns':['a','']}|patterns",
                "{'text':'a','patterns':[null]}|patterns",
                "{'text':'a','patterns':['a'],'maxMatches':-1}|maxMatches",
                "{'text':'a','patterns':['a'],'maxMatches':1e99}|maxMatches",
                "{'text':'a','patterns':['a'],'maxMatches':99999999999}|maxMatches"
            })
    void aBadMemberIsNamed(String body, String member) {
        client.send("POST", "/api/match", Json.of(body)).expectProblem(400, "invalid_parameter", member);
    }

    @Test
    void errorsOfHttpItselfAreProblemsToo() {
        client.get("/api/nothing").expectProblem(404, "not_found", "/api/nothing");
        assertThat(index.delete("/search").header("Allow")).contains("GET", "POST");
        index.delete("/search").expectProblem(405, "method_not_allowed");
        index.add("<a/>", "application/xml").expectProblem(415, "unsupported_media_type", "application/xml");
        index.add("{}", "application/json; charset=none").expectProblem(415, "unsupported_media_type", "charset");
        client.withHeader("Accept", "image/png").get("/api/indexes").expectProblem(406, "not_acceptable");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/documents/a%00", "/documents/%E9", "/documents/%zz", "/search?q=100%", "/search?q=é"})
    void aMalformedUrlIsAProblem(String route) {
        assertThat(client.raw("GET " + index.path() + route + " HTTP/1.1\r\nHost: localhost\r\n\r\n"))
                .startsWith("HTTP/1.1 400")
                .contains("application/problem+json", "percent-encoded");
    }

    @Test
    void anUploadThatBreaksOffStoresNothing() {
        String head = "POST " + index.path() + "/documents HTTP/1.1\r\nHost: localhost\r\nContent-Length: 500\r\n\r\n";
        assertThat(client.raw(head + "{\"id\":\"2\"}\n")).startsWith("HTTP/1.1 400");
        assertThat(index.found("")).isEqualTo("1");
    }
}
