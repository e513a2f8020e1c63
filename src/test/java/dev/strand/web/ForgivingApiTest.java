package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForgivingApiTest {

    private final Client client = TestServer.shared().client();

    private RemoteIndex shop() {
        return client.index(
                "suede jacket",
                "suede boots",
                "swede soup",
                "copper kettle",
                "cooper barrel",
                "dishwasher rack",
                "anti-static Spider-Man mat",
                "python3-requests for libstdc++6",
                "hunger games",
                "hungry hippo",
                "how to use grep -rni");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "swede jacket|false|1|suede jacket|suede",
                "Cooper Kettle|false|4|copper Kettle|copper",
                "coopper kettle|false|4|copper kettle|copper",
                "coopper barrel|false|5|cooper barrel|cooper",
                "dishwsa|true|6|dishwasher|dishwasher",
                "rack idsh|true|6|rack dishwasher|dishwasher",
                "anti-statik|false|7|anti-static|static",
                "antti-statik|false|7|anti-static|anti static",
                "hungry games|false|9|hunger games|hunger",
                "spiderman|false|7|spider-man|",
                "dish washer -soup|false|6|dishwasher -soup|"
            })
    void theOtherWordsDecideWhatWasMeant(String q, boolean prefix, String id, String meant, String corrected) {
        RemoteIndex index = shop();
        for (String match : List.of("all", "best")) {
            Reply reply = index.search(q, "match", match, "prefix", prefix);

            assertThat(reply.each("/hits", "id")).containsExactly(id);
            assertThat(reply.json().get("didYouMean").asString()).isEqualTo(meant);
            assertThat(String.join(" ", reply.each("/corrections", "to")))
                    .isEqualTo(corrected == null ? "" : corrected);
            assertThat(reply.json().get("missingWords").asInt()).isZero();
        }
        assertThat(index.found(q, "typos", false, "prefix", prefix) + index.found("\"" + q + "\"", "match", "best"))
                .isEmpty();
    }

    @Test
    void aSlipThatFewDocumentsShareFindsThoseFirst() {
        RemoteIndex index = shop();
        Reply reply = index.search("swede", "match", "best");

        assertThat(reply.each("/hits", "id")).containsExactly("3", "1", "2");
        assertThat(reply.json().has("didYouMean")).isFalse();
        assertThat(index.found("suede", "match", "best") + "/" + index.found("swede"))
                .isEqualTo("1 2/3");
    }

    @Test
    void typedComesBeforeAVariantAndThatBeforeATypoHoweverLongItIs() {
        String filler = " and so on".repeat(30);
        RemoteIndex index =
                client.index("sunflowed", "sun flower" + filler, "sunflower" + filler + filler, "sunflowed");

        assertThat(index.ranked("sunflower", "match", "best")).containsExactly("3", "2", "1", "4");
    }

    @Test
    void onlyABestMatchMendsLettersBesideDigits() {
        RemoteIndex index = shop();
        for (String q : List.of("pyhton3-requests", "lbistdc++6")) {
            assertThat(index.found(q, "match", "best") + "/" + index.found(q)).isEqualTo("8/");
        }
        assertThat(index.found("python4-requests", "match", "best")).isEmpty();
    }

    @Test
    void aSynonymMayBeMisspelt() {
        RemoteIndex index = client.index("tv stand", "nyc flats");
        index.configure("{'synonyms':[['tv','television'],['nyc','new york']]}");

        assertThat(index.found("televsion") + index.found("tele vision") + index.found("new yrok flats"))
                .isEqualTo("112");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "cheap suede jacket|1|1",
                "cheap blue suede|1 2|2",
                "cheap dishwashre|6|1",
                "\"suede boots\" kettle|2|1",
                "suede kettle -boots -copper|1|1",
                "grep -rni|11|0",
                "suede -boots|1|0",
                "jacket-suede|1|0",
                "suede AND kettle||0",
                "\"blue suede\" boots||0",
                "zzqxv how||0",
                "zzqx mats||0",
                "zzqx wash||0",
                "lorem ipsum dolor sit kettle||0"
            })
    void aBestMatchLacksTheFewestWordsButIsNoJunk(String q, String ids, int missing) {
        Reply reply = shop().search(q, "match", "best");

        assertThat(reply.each("/hits", "id").stream()
                        .filter(id -> !id.equals("3"))
                        .sorted())
                .containsExactly(ids == null ? new String[0] : ids.split(" "));
        assertThat(reply.json().get("missingWords").asInt()).isEqualTo(missing);
    }

    @Test
    void aChineseQueryComesApartIntoItsWords() {
        RemoteIndex index = client.index("大学的图书馆", "图书市场");

        assertThat(index.found("大学图书馆", "match", "best") + "/" + index.found("大学图书馆"))
                .isEqualTo("1/");
    }

    @Test
    void anUnfinishedStopWordNeverEmptiesThePage() {
        RemoteIndex index = client.index("running shoes", "running theory");
        index.configure("{'language':'english'}");

        assertThat(index.found("running for", "prefix", true)).isEqualTo("1 2");
        assertThat(index.found("running the", "prefix", true)).isEqualTo("2");
        assertThat(index.found("zzqxv for", "prefix", true, "match", "any")).isEmpty();
        assertThat(index.found("shoos for", "prefix", true, "match", "any")).isEqualTo("1");
        assertThat(index.ranked("running the", "prefix", true, "match", "best")).containsExactly("2", "1");
    }

    @Test
    void suggestionsFollowTheSameReading() {
        RemoteIndex index = shop();

        assertThat(index.suggest("dish wa")).containsExactly("dishwasher 1");
        assertThat(index.suggest("spiderm")).contains("spider-man 1");
        assertThat(index.suggest("cooper ket")).containsExactly("copper kettle 1");
        assertThat(index.suggest("dish wa", "field", "content")).containsExactly("dishwasher rack 1");
        assertThat(index.suggest("dish wa", "typos", false)).isEmpty();
    }
}
