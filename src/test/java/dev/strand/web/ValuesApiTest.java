package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class ValuesApiTest {

    private final Client client = TestServer.shared().client();

    @Test
    void aDeleteLeavesNullsAloneCanBeTriedFirstAndRefusesAMiscasedField() {
        RemoteIndex index = of("owner", null, null, "depot", "null");

        assertThat(delete(index, "owner != null", "&dryRun=true").text()).isEqualTo("{\"deleted\":2}");
        delete(index, "Owner != depot", "").expectProblem(400, "invalid_parameter", "'Owner'", "'owner'");
        assertThat(delete(index, "ownr = depot", "").each("/warnings", "code")).containsExactly("unknown_field");
        assertThat(index.found("")).isEqualTo("1 2 3");

        delete(index, "owner != null", "").expect(200);

        assertThat(index.found("")).isEqualTo("1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                number:comma | 1.200 ~ 1,2 ~ 45     | v = 1.2            | 2
                number:comma | 1.200 ~ 1,2 ~ 45     | v = "1.200"        | 1
                number       | $5 ~ n/a ~ (7)       | v < 6              | 1 3
                number       | $5 ~ n/a ~ (7)       | v > "4"            | 1
                number       | $5 ~ n/a ~ 5.0       | v == "$5"          | 1
                number       | $5 ~ n/a ~ 5.0       | v = "N/A"          | 2
                date         | Sep 1 2009 ~ 1 Jan 2000 ~ soon | v >= 2009 | 1
                date         | Sep 1 2009 ~ 2009-09-01        | v = "Sep 1 2009" | 1 2
                list         | Clay, Kitchen ~ Kitchen ~ Clay | v = "clay, kitchen" | 1
                list         | Clay, Kitchen ~ Kitchen ~ Clay | v STARTS WITH kit   | 1 2
                exact        | pâte ~ pâté ~ Pâte   | v = "pâte"         | 1
                exact        | pâte ~ pâté ~ Pâte   | v CONTAINS ATE     | 1 2 3
                natural      | Part 2 ~ Part 10     | v > "part 9"       | 2
                html         | <b>A</b> &amp; B ~ A | v = "a & b"        | 1
                             | 40917 ~ KT40917-B    | v CONTAINS 091     | 1 2
                             | 2025-03-01T23:30:00-05:00 ~ 2025-03-02T01:00:00Z | v > "2025-03-02T02:00:00Z" | 1
                             | 2025-03-01T23:30:00-05:00 ~ 2025-03-02T04:30Z    | v = 2025-03-02T05:30:00+01 | 1 2
                             | 2025-03-01T23:30:00Z ~ 2025-03-02 ~ 2025-03-02T00:00:01Z | v >= 2025-03-02    | 2 3
                """)
    void aFilterReadsValuesByTheirType(String type, String values, String filter, String ids) {
        assertThat(of("v", type, (Object[]) values.split(" ~ ")).found("", "filter", filter))
                .isEqualTo(ids);
    }

    @Test
    void textSortsByItsLanguageAndItsNumbers() {
        RemoteIndex index = of("v", null, "Åre", "Zinkgruvan", "Part 10", "part 2");
        assertThat(index.ranked("", "sort", "v")).containsExactly("1", "3", "4", "2");

        index.configure("{'language':'swedish'}");
        assertThat(index.ranked("", "sort", "v")).containsExactly("3", "4", "2", "1");

        index.configure("{'types':{'v':'natural'}}");
        assertThat(index.ranked("", "sort", "v:desc")).containsExactly("1", "2", "3", "4");
    }

    @Test
    void htmlIsSearchedAsItReadsAndOffsetsPointIntoTheMarkup() {
        String html =
                "<p class=\"strong\">🧀 Mild <b>ched</b>dar &amp; Gruy&egrave;re</p><script>hidden()</script><li>1 < 2";
        RemoteIndex index = of("body", "html", html, "strong coffee");

        assertThat(index.found("strong") + index.found("hidden") + index.found("gruyere1", "typos", false))
                .isEqualTo("2");
        JsonNode hit = index.search("cheddar gruyère", "highlight", true).json().at("/hits/0");
        assertThat(hit.get("matches")
                        .valueStream()
                        .map(match -> html.substring(
                                match.get("start").asInt(), match.get("end").asInt())))
                .containsExactly("ched</b>dar", "Gruy&egrave;re");
        assertThat(hit.at("/highlights/body").asString())
                .isEqualTo("🧀 Mild <mark>cheddar</mark> &amp; <mark>Gruyère</mark> 1 &lt; 2");
        assertThat(hit.at("/document/body").asString()).isEqualTo(html);
        assertThat(index.search("r & G", "mode", "substring", "exact", true, "offsets", "codepoints")
                        .json()
                        .at("/hits/0/matches/0")
                        .toString())
                .isEqualTo(Json.of("{'field':'body','start':38,'end':47}"));

        index.configure("{'types':null}");
        assertThat(index.found("strong")).isEqualTo("1 2");
    }

    @Test
    void aShopsPageGetsItsChoicesRangesAndOneHitForEachProduct() {
        RemoteIndex index = client.index();
        index.add(
                        "id,title,model,brand,price,added\n1,Blue mug,mug,Acme,$9.00,Sep 1"
                                + " 2009\n2,Mug,mug,Acme,$9.50,Mar 1 2010\n"
                                + "3,Large deep mug,tankard,Birch & Bow,\"$1,200\",Jan 1 2000\n",
                        "text/csv")
                .expect(200);

        for (String mode : List.of("words", "substring")) {
            Reply reply = index.search(
                    "mug",
                    "mode",
                    mode,
                    "filter",
                    "brand = Acme AND price > 1",
                    "multiFacets",
                    "brand",
                    "stats",
                    "price,added,title",
                    "distinct",
                    "model");

            assertThat(reply.each("/hits", "id")).containsExactly(mode.equals("words") ? "2" : "1");
            assertThat(reply.json().get("total").asInt()).isEqualTo(1);
            assertThat(reply.each("/facets/brand", "count")).containsExactly("2", "1");
            assertThat(reply.json().get("stats").toString())
                    .isEqualTo(Json.of("{'price':{'min':9,'max':9.5,'count':2},"
                            + "'added':{'min':'2009-09-01','max':'2010-03-01','count':2},"
                            + "'title':{'min':null,'max':null,'count':0}}"));
        }
        assertThat(index.search("", "facets", "brand", "facetQuery", "BO").each("/facets/brand", "value"))
                .containsExactly("Birch & Bow");
    }

    @Test
    void hitsSortedByPlaceHaveTheirDistance() {
        RemoteIndex index = of("at", "geo", "51.5074,-0.1278", Json.object("lat", 48.8566, "lon", 2.3522), "nowhere");

        JsonNode hits = index.search("", "sort", "_geoPoint(48.8566, 2.3522):asc,at")
                .json()
                .get("hits");

        assertThat(hits.findValuesAsString("distanceMeters")).containsExactly("0", "343557");
        index.search("", "sort", "_geoPoint(91,0)").expectProblem(400, "invalid_parameter", "-90 to 90");
        index.search("", "filter", "_geoRadius(0, 0, -1)").expectProblem(400, "invalid_filter", "metres");
        index.search("", "filter", "_geoBoundingBox([0, 1], [1, 0])")
                .expectProblem(400, "invalid_filter", "south-west");
    }

    @Test
    void aFieldThatNoDocumentHasGetsAWarningWithTheNearest() {
        RemoteIndex index = client.index(Json.object("Price", 1, "maker", Json.object("name", "x"), "gone", null));

        assertThat(index.search("", "sort", "price", "filter", "maker EXISTS AND gone = null", "facets", "name,zzz")
                        .each("/warnings", "message"))
                .containsExactly(
                        "No document has the field 'name'. The nearest is 'maker.name'.",
                        "No document has the field 'price'. The nearest is 'Price'.",
                        "No document has the field 'zzz'.");
    }

    @Test
    void aHeadingWeighsMostAndALinkLeast() {
        RemoteIndex index = client.index(
                Json.object("imageUrl", "plum jam"),
                Json.object("steps", "plum jam"),
                Json.object("recipe_name", "plum jam"));

        assertThat(index.ranked("plum")).containsExactly("3", "2", "1");
    }

    @Test
    void typesAreCheckedAndShown() {
        RemoteIndex index = of("v", "DATE:dmy", "1/2/2024");

        assertThat(index.get("").json().at("/settings/types/v").asString()).isEqualTo("date:dmy");
        index.configure("{'types':{'v':'money'}}").expectProblem(400, "invalid_parameter", "'v'", "number:comma");
        index.configure("{'types':{'a':'geo','b':'geo'}}").expectProblem(400, "invalid_parameter", "one field");
    }

    /** One at a time, so that no type is guessed. */
    private RemoteIndex of(String field, String type, Object... values) {
        RemoteIndex index = client.index();
        index.configure(type == null ? "{}" : "{'types':{'" + field + "':'" + type + "'}}")
                .expect(201);
        int[] id = {0};
        Stream.of(values)
                .forEach(value -> index.add(Json.write(Json.object("id", ++id[0], field, value)))
                        .expect(201));
        return index;
    }

    private static Reply delete(RemoteIndex index, String filter, String more) {
        return index.delete("/documents?filter=" + Client.encode(filter) + more);
    }
}
