package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankingApiTest {

    private final Client client = TestServer.shared().client();

    @ParameterizedTest
    @CsvSource({
        "english,content,university,universe tour,university tour",
        ",content,bàn,bán nhà,bàn gỗ",
        ",content,ban,bán nhà,ban công",
        ",content,red wool,wool red hat,red wool hat",
        "english,content,red shoes,a shoe is red,is a red shoe",
        ",title,milk chocolate,Dark milk chocolate,Milk chocolate bar",
        ",title,cat,Catalogue cat,Cat flap",
        "english,content,vitamin a,vitamin C,vitamin A capsules for adults",
        "english,title,it manager,Sales manager,Senior IT manager",
        "english,content,IT manager,manager for sales,manager for IT"
    })
    void whatWasTypedComesFirst(String language, String field, String q, String worse, String better) {
        RemoteIndex index = client.index(Json.object(field, worse), Json.object(field, better));
        index.configure(language == null ? "{}" : "{'language':'" + language + "'}");
        for (String match : List.of("all", "any", "best")) {
            assertThat(index.ranked(q, "match", match)).as(match).containsExactly("2", "1");
            assertThat(index.ranked(q, "match", match, "limit", 1)).containsExactly("2");
        }
    }

    @Test
    void popularityLiftsAHitButNotPastAnExactTitle() {
        RemoteIndex index = client.index(
                Json.object("title", "desk lamp", "sales", -4),
                Json.object("title", "desk lamp"),
                Json.object("title", "desk lamp", "sales", "90"),
                Json.object("title", "desk lamp shade", "sales", 2),
                Json.object("title", "desk lamp with a clamp", "sales", new BigDecimal("1e400")));
        assertThat(index.ranked("desk lamp")).containsExactly("1", "2", "3", "4", "5");

        assertThat(index.configure("{'popularity':'sales'}")
                        .json()
                        .at("/settings/popularity")
                        .asString())
                .isEqualTo("sales");

        for (String match : List.of("all", "any", "best")) {
            assertThat(index.ranked("desk lamp", "match", match, "prefix", true))
                    .containsExactly("3", "2", "1", "5", "4");
        }
        assertThat(index.ranked("")).containsExactly("5", "3", "4", "1", "2");
        assertThat(index.ranked(" ", "sort", "_score:asc")).containsExactly("1", "4", "3", "5", "2");
        assertThat(index.get("/documents").each("/hits", "id")).containsExactly("1", "2", "3", "4", "5");
        index.configure("{'popularity':' '}").expectProblem(400, "invalid_parameter", "popularity");
        index.configure("{'popularity':null}");
        assertThat(index.ranked("")).containsExactly("1", "2", "3", "4", "5");
    }

    @Test
    void popularityDoesNotOutweighAWord() {
        RemoteIndex index = client.index(
                Json.object("content", "oak shelf", "sales", 1_000_000_000),
                Json.object("content", "oak table", "sales", 0),
                Json.object("content", "elm table", "sales", 0));
        index.configure("{'popularity':'sales'}");

        assertThat(index.ranked("oak table", "match", "any")).containsExactly("2", "1", "3");
    }

    @Test
    void relevanceIsOneSortKeyAmongOthers() {
        RemoteIndex index = client.index(
                Json.object("title", "lamp oil", "shelf", "b"),
                Json.object("title", "lamp", "shelf", "a"),
                Json.object("title", "lamp", "shelf", "b"));

        assertThat(index.ranked("lamp", "sort", "_score:desc,shelf:desc")).containsExactly("3", "2", "1");
        assertThat(index.ranked("lamp", "sort", "shelf:desc,_score")).containsExactly("3", "1", "2");
        assertThat(index.ranked("amp", "mode", "substring", "sort", "_score,shelf"))
                .containsExactly("2", "1", "3");
    }
}
