package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class SearchApiTest {

    private final Client client = TestServer.shared().client();

    @Test
    void blankFindsAllAndPunctuationNothing() {
        RemoteIndex index = client.index("oak", "elm ?!");
        assertThat(index.found(" \u3000")).isEqualTo("1 2");
        assertThat(index.found("?!")).isEmpty();
        assertThat(index.found(" ", "mode", "substring")).isEqualTo("2");
        assertThat(index.found("", "mode", "substring")).isEqualTo("1 2");
    }

    @Test
    void quotesAndChunksArePhrasesUnlessTheSyntaxIsPlain() {
        RemoteIndex index = client.index("cable 2.5 mm", "5 mm cable, 2 plugs");
        for (String phrase : List.of("2.5", "\"2 5\"", "“cable 2” mm")) {
            assertThat(index.found(phrase)).isEqualTo(phrase.contains("cable") ? "1 2" : "1");
        }
        assertThat(index.found("2.5", "syntax", "plain")).isEqualTo("1 2");
        assertThat(index.found("\"mm 2")).isEqualTo("1 2");
    }

    @Test
    void numbersAreSearchedButNotIdsOrBooleans() {
        RemoteIndex index = client.index(Json.object("year", 1999, "sold", true));
        assertThat(index.found("1999") + "/" + index.found("1") + index.found("true"))
                .isEqualTo("1/");
    }

    @Test
    void symbolsNarrowAWord() {
        RemoteIndex index = client.index("C++17 notes", "C# notes", "C notes");
        assertThat(List.of(index.found("c++"), index.found("C#"), index.found("c")))
                .containsExactly("1", "2", "1 2 3");
        assertThat(index.suggest("c+")).containsExactly("c++ 1");
    }

    @Test
    void unspacedTextIsFoundByAnyWordButNotAcrossPunctuation() {
        RemoteIndex index = client.index("東京、都会", "京都のホテル", "ฉันชอบกินข้าว", "ข้อความวันกิจ นา");
        assertThat(index.found("京都")).isEqualTo("2");
        assertThat(index.found("東京、都会") + index.found("\"京都 の\"") + index.found("ﾎﾃﾙ"))
                .isEqualTo("122");
        assertThat(index.found("ข้าว") + index.found("ข้าวกิน", "syntax", "plain"))
                .isEqualTo("33");
    }

    @Test
    void neighbouringCharactersScoreMoreThanScatteredOnes() {
        RemoteIndex index = client.index("索引检查", "信息检索");
        assertThat(index.ranked("检索", "syntax", "plain")).containsExactly("2", "1");
    }

    @Test
    void aRepeatedWordCountsEachTime() {
        RemoteIndex index = client.index("oak", "elm");
        assertThat(index.ranked("oak elm elm", "match", "any")).containsExactly("2", "1");
    }

    @Test
    void fieldsAndSelectTakeListsInEitherForm() {
        RemoteIndex index = client.index(Json.object("a", "oak", "b", "elm"), Json.object("a", "elm", "c", "oak"));
        assertThat(index.found("oak", "fields", "a, b") + index.found("oak", "fields", "b", "fields", "c"))
                .isEqualTo("12");
        JsonNode reply = index.send("POST", "/search", Json.of("{'q':'oak','fields':'a','select':['b']}"))
                .json();
        assertThat(reply.at("/hits/0/document").toString()).isEqualTo(Json.of("{'b':'elm'}"));
    }

    @Test
    void aSubstringHitCountsAllAndListsItsFirstHundred() {
        RemoteIndex index = client.index(Json.object("parts", List.of(Json.object("n", "é🚲A"), "a".repeat(150))));
        JsonNode reply =
                index.search("a", "mode", "substring", "offsets", "utf8").json();
        assertThat(reply.get("occurrences").asInt()).isEqualTo(151);
        assertThat(reply.at("/hits/0/occurrences").asInt()).isEqualTo(151);
        assertThat(reply.at("/hits/0/matches").size()).isEqualTo(100);
        assertThat(reply.at("/hits/0/matches/0").toString())
                .isEqualTo(Json.of("{'field':'parts[0].n','start':6,'end':7}"));
    }

    @Test
    void suggestionsKeepTheirAccentsAndAlwaysHaveResults() {
        RemoteIndex index = client.index("Café noir", "CAFÉ crème", "cafe cream", "cafard crêpe");
        assertThat(index.suggest("CAF")).containsExactly("café 3", "cafard 1");
        assertThat(index.suggest("Café cr")).containsExactly("café cream 1", "café crème 1");
        assertThat(index.suggest("", "limit", 1)).containsExactly("café 3");
        assertThat(index.suggest("?!")).isEmpty();
    }

    @Test
    void matchFindsOverlapsAndListsOnlyAsManyAsAsked() {
        String request = "{'text':'🚲ßaaa','patterns':['aA','SS','京京'],'explain':true,'maxMatches':1}";
        assertThat(client.send("POST", "/api/match?offsets=codepoints", Json.of(request))
                        .json()
                        .get("results")
                        .toString())
                .isEqualTo(Json.of("[{'pattern':'aA','count':2,'matches':[{'start':2,'end':4}],'failure':[0,1]},"
                        + "{'pattern':'SS','count':1,'matches':[{'start':1,'end':2}],'failure':[0,1]},"
                        + "{'pattern':'京京','count':0,'matches':[],'failure':[0,1]}]"));
    }
}
