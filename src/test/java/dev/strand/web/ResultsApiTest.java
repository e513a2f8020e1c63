package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Filters, facets, highlights and suggestions, as a client meets them. */
class ResultsApiTest {

    private final Client client = TestServer.shared().client();

    @Test
    void filtersFacetsAndSortWorkInBothModesOnUnsearchedFields() {
        RemoteIndex index = client.index(
                Json.object("t", "oak oak", "unit price", 5, "by", Json.object("name", "Ann")),
                Json.object("t", "oak", "unit price", 9, "by.name", "ANN"),
                Json.object("t", "oak", "unit price", 1));
        index.configure("{'fields':{'t':1}}");
        for (String mode : List.of("words", "substring")) {
            JsonNode reply = index.search(
                            "oak",
                            "mode",
                            mode,
                            "filter",
                            "\"unit price\" > 1 and by EXISTS",
                            "sort",
                            "unit price:desc",
                            "facets",
                            "by.name,none")
                    .json();
            assertThat(reply.get("hits").valueStream().map(hit -> hit.get("id").asString()))
                    .containsExactly("2", "1");
            assertThat(reply.get("facets").toString())
                    .isEqualTo(Json.of("{'by.name':[{'value':'ANN','count':2}],'none':[]}"));
            assertThat(reply.at(mode.equals("words") ? "/hits/0/score" : "/occurrences")
                            .asDouble())
                    .isPositive();
        }
        assertThat(index.delete("/documents?filter=" + Client.encode("by.name = ann"))
                        .json()
                        .get("deleted")
                        .asInt())
                .isEqualTo(2);
        index.delete("/documents").expectProblem(400, "invalid_parameter", "filter");
        assertThat(index.found("")).isEqualTo("3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {"year >|7", "🚲 = 1 b|7", "(a = 1|7", "a IN [1,]|9", "a = \"x|5", "a = 'x'|5", "a|2"})
    void aBadFilterNamesItsColumn(String filter, int column) {
        JsonNode problem = client.index("oak").search("", "filter", filter).expectProblem(400, "invalid_filter");
        assertThat(problem.get("column").asInt()).isEqualTo(column);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "run|She was Running <fast>|She was [Running] &lt;fast&gt;",
                "grpah|🚲 graph's|🚲 [graph]&#39;s",
                "stra*|Große Straße|Große [Straße]",
                "\"red fox\"|red hen, red fox|red hen, [red fox]",
                "京都|東京、都と京都へ|東京、都と[京都]へ",
                "c++|C and C++|C and [C++]",
                "the tv -dog|the television|the [television]",
                "puree|pure\u0301e|[pure\u0301e]"
            })
    void highlightsMarkWhatMatched(String q, String text, String marked) {
        RemoteIndex index = client.index(text);
        index.configure("{'language':'english','synonyms':[['tv','television']]}");
        JsonNode hit = index.search(q, "highlight", true).json().at("/hits/0");
        assertThat(hit.at("/highlights/content").asString())
                .isEqualTo(marked.replace("[", "<mark>").replace("]", "</mark>"));
        assertThat(marked)
                .contains("["
                        + text.substring(
                                hit.at("/matches/0/start").asInt(),
                                hit.at("/matches/0/end").asInt()) + "]");
    }

    @Test
    void aSnippetShowsTheBestPassageAndSplitsNoCharacter() {
        String filler = "👩‍💻".repeat(90);
        RemoteIndex index =
                client.index(Json.object("tags", List.of("x", "oak oak oak" + filler + "oak elm" + filler)));
        assertThat(index.search("oak elm", "highlight", true)
                        .json()
                        .at("/hits/0/highlights/tags[1]")
                        .asString())
                .matches("…(👩‍💻)+<mark>oak</mark> <mark>elm</mark>(👩‍💻)+…");
        assertThat(client.index("aaa<")
                        .search("aa", "mode", "substring", "highlight", true)
                        .json()
                        .at("/hits/0/highlights/content")
                        .asString())
                .isEqualTo("<mark>aaa</mark>&lt;");
    }

    @Test
    void suggestionsOfLinesValuesAndChineseWords() {
        RemoteIndex index = client.index(
                Json.object("title", "The Hunger Games", "content", "part 88-KT409, 88 and KT7"),
                Json.object("title", "the hunger games", "content", "字符串检索算法"),
                Json.object("title", "The Hunger Games", "content", "信息检索"),
                Json.object("title", "Endgame", "content", "検査 น้ำตาล"));
        assertThat(index.suggest("GAM", "field", "title")).containsExactly("The Hunger Games 3");
        assertThat(index.suggest("hunger g", "field", "title")).containsExactly("The Hunger Games 3");
        assertThat(index.suggest("88-k")).containsExactly("88-kt409 1");
        assertThat(index.suggest("检")).containsExactly("检索 2");
        assertThat(index.suggest("信息检")).containsExactly("信息检索 1");
        assertThat(index.suggest("น้ำต")).containsExactly("น้ำตาล 1");
    }

    @Test
    void oneTypoInASuggestionIsForgiven() {
        RemoteIndex index = client.index(Json.object("title", "Graph theory"), "graphite");
        assertThat(index.suggest("grpah")).containsExactly("graph 1", "graphite 1");
        assertThat(index.suggest("grpah", "typos", false)).isEmpty();
        assertThat(index.suggest("grp")).isEmpty();
        assertThat(index.suggest("graph tehor")).containsExactly("graph theory 1");
        assertThat(index.suggest("grpah th")).containsExactly("graph theory 1");
        assertThat(index.suggest("tehor", "field", "title")).containsExactly("Graph theory 1");
    }
}
