package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class PatternsApiTest {

    private static final Client API = TestServer.shared().client();

    private final RemoteIndex logs = API.index(
            Map.of("content", "🚲 Timeout after 350 ms, timeout after 7 ms", "host", "a"),
            Map.of("content", "took 12 ms\nERROR in KT40917 of the database", "host", "b"),
            Map.of("content", "Straße ᲀ", "host", "b"));

    @ParameterizedTest
    @CsvSource({"utf16, 17", "codepoints, 16", "utf8, 19"})
    void aHitHasItsOccurrencesAndTheirOffsets(String unit, int start) {
        JsonNode reply = logs.search(
                        "\\d+ ms",
                        "mode",
                        "regex",
                        "offsets",
                        unit,
                        "highlight",
                        true,
                        "facets",
                        "host",
                        "filter",
                        "host = a")
                .json();

        assertThat(reply.get("occurrences").intValue()).isEqualTo(2);
        assertThat(reply.at("/hits/0/matches/0/start").intValue()).isEqualTo(start);
        assertThat(reply.at("/hits/0/highlights/content").asString())
                .contains("<mark>350 ms</mark>", "<mark>7 ms</mark>");
        assertThat(reply.at("/facets/host")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ^error                 ; false ; 2
            ^error                 ; true  ; ''
            ms$                    ; true  ; 1 2
            strasse                ; false ; ''
            STRAẞE                 ; false ; 3
            [\\x{1000}-\\x{2000}]    ; false ; 3
            \\Qe ᲀ\\E|в              ; false ; 3
            (a?){1000}kt           ; false ; 2
            """)
    void matchesTheTextAsItWasSent(String pattern, boolean exact, String ids) {
        assertThat(logs.found(pattern, "mode", "regex", "exact", exact)).isEqualTo(ids);
        logs.configure("{'substringIndex':false}").expect(200);
        assertThat(logs.found(pattern, "mode", "regex", "exact", exact)).isEqualTo(ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (a)\\1                     ; back reference
            a(?=b)                    ; lookahead
            (?<!a)b                   ; lookbehind
            a++                       ; possessive
            x*                        ; empty string
            a|\\b                      ; empty string
            (a                        ; not closed
            [a                        ; not closed
            *a                        ; nothing before it
            \\p{Elvish}                ; Elvish
            a{1001}                   ; repeat count
            ((a{1000}){1000}){1000}   ; too large
            """)
    void aFaultIsNamed(String pattern, String cause) {
        logs.search(pattern, "mode", "regex").expectProblem(400, "invalid_parameter", cause);
    }

    @Test
    void deepNestingIsRefused() {
        logs.search("(".repeat(1_000) + "a" + ")".repeat(1_000), "mode", "regex")
                .expectProblem(400, "invalid_parameter", "nests");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            error *0917*   ; KT4<mark>0917</mark>
            *ASE           ; datab<mark>ase</mark>
            content:*a* -*ß* -*7-ms ; d<mark>a</mark>tabase
            """)
    void aStarStandsForTheStartOfAWordToo(String q, String marked) {
        Reply reply = logs.search(q, "highlight", true, "match", "best");
        assertThat(reply.each("/hits", "id")).containsExactly("2");
        assertThat(reply.text()).contains(marked);
        assertThat(logs.found("*atabas", "match", "best")).isEmpty();
    }
}
