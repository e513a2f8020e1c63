package dev.strand.web.meilisearch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Meili;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** A word is planted in another tenant's document and in a hidden field, and every route is asked for it. */
class TenantsTest {

    private static final String RULES = "'searchRules': {'*': {'filter': 'owner = 1'}}";

    private static final Meili ADMIN = new Meili(TestServer.keyed().admin());
    private static final JsonNode KEY = ADMIN.key("['*']", "['Test-*']");
    private static final Meili TENANT = ADMIN.as(Meili.token(KEY, 256, RULES));

    private static final String OWN = "{'id': 1, 'owner': 1, 'title': 'red quokkas', 'tag': 'own', 'price': 5%s}";
    private static final String PLANTED = hiding("[" + OWN.formatted(", 'secret': 'zanzibar'")
            + ", {'id': 2, 'owner': 2, 'title': 'red zanzibar quokka',"
            + " 'tag': 'zanzibar', 'price': 99, 'zanzibar': 1}]");
    private static final String BARE = hiding("[" + OWN.formatted("") + "]");

    private static String hiding(String documents) {
        String index = ADMIN.index(documents);
        ADMIN.write(
                "PUT",
                index + "/settings/displayed-attributes",
                "['id', 'title', 'tag', 'price', 'zanzibar', 'zanzibaz']");
        return index;
    }

    /** Each reply is compared with that of an index in which nothing was planted. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "red",
                "zanzibar",
                "zanzibaz",
                "zanz",
                "zanzi bar",
                "anziba",
                "red zanzibr",
                "quokka",
                "quokkaz",
                "secret:zanzibar",
                "red -zanzibar"
            })
    void aTokenSeesAnIndexAsIfNothingElseWereInIt(String q) {
        String meili = "'q': '" + q
                + "', 'attributesToHighlight': ['*', 'secret'], 'attributesToRetrieve': ['*',"
                + " 'secret'], 'showMatchesPosition': true";
        String own = "'q': '" + q
                + "', 'highlight': true, 'stats': 'price', 'facets': 'zanzibaz',"
                + " 'multiFacets': 'tag', 'distinct': 'tag'";
        Map<String, String> requests = Map.of(
                "{" + meili + ", 'facets': ['tag', 'price', 'zanzibar'], 'filter': 'tag EXISTS OR price > 0'}",
                        "%s/search",
                "{'queries': [{'indexUid': '%s', " + meili + "}]}", "/multi-search",
                "{'federation': {'facetsByIndex': {'%1$s': ['tag']}}, 'queries': [{'indexUid': '%1$s', " + meili
                                + "}]}",
                        "/multi-search",
                "{'facetName': 'tag', 'facetQuery': '" + q + "'}", "%s/facet-search",
                "{" + own + ", 'select': 'secret,title'}", "/api%s/search",
                "{" + own + ", 'match': 'best', 'prefix': true}", "/api%s/search",
                "{" + own + ", 'mode': 'substring'}", "/api%s/search",
                "{'q': '" + q + "', 'mode': 'substring', 'exact': true}", "/api%s/search",
                "{'searches': [{'index': '%s', 'search': {" + own + "}}]}", "/api/search",
                "{'merge': {}, 'searches': [{'index': '%s', 'search': {'q': '" + q + "'}}]}", "/api/search");

        requests.forEach(
                (body, path) -> assertThat(ask(PLANTED, path, body)).as(body).isEqualTo(ask(BARE, path, body)));
    }

    @Test
    void whatCannotKeepToAFilterIsForbidden() {
        for (String route : List.of(
                "/autocomplete?prefix=z",
                "/autocomplete?field=tag",
                "/autocomplete?source=queries",
                "/documents",
                "/documents/2",
                "/terms",
                "/queries",
                "")) {
            TENANT.client().get("/api" + PLANTED + route).expectProblem(403, "forbidden");
        }
        for (String route : List.of("/documents", "/documents/2", "/stats", "/settings")) {
            assertThat(TENANT.refusal("GET", PLANTED + route, "")).isEqualTo("403 invalid_api_key");
        }
        TENANT.client().get("/api" + PLANTED + "/search?q=red+quokkas").expect(200);
        assertThat(ADMIN.client().get("/api" + PLANTED + "/queries").text()).doesNotContain("quokkas");
    }

    @Test
    void noKeyReachesAHiddenFieldBySearching() {
        String index = "/api" + hiding("[" + OWN.formatted(", 'secret': 'zanzibar', '_geo': '1,2'") + "]");
        for (String query : List.of(
                "filter=secret+EXISTS",
                "filter=NOT+(id=1+OR+secret=a)",
                "filter=_geoRadius(1,2,3)",
                "sort=secret",
                "sort=_geoPoint(1,2)",
                "facets=secret",
                "multiFacets=secret",
                "stats=owner",
                "distinct=secret",
                "fields=secret")) {
            ADMIN.client().get(index + "/search?" + query).expectProblem(400, "invalid_parameter");
        }
        ADMIN.client().get(index + "/autocomplete?field=secret").expectProblem(400, "invalid_parameter");
        for (String route : List.of(
                "/autocomplete?prefix=zan",
                "/autocomplete?prefix=zanzibaz",
                "/terms",
                "/search?q=zanzibaz",
                "/search?q=red&highlight=true")) {
            assertThat(ADMIN.client().get(index + route).expect(200).text()).doesNotContain("zanzibar");
        }
        assertThat(ADMIN.client().get(index + "/documents/1").text()).contains("zanzibar");
    }

    @Test
    void theNearestRuleHoldsWithinTheParentsIndexes() {
        String rules = "'searchRules': {'*': null, 'Test-*': {'filter': [['owner = 2', 'owner = 3']]}, '"
                + Meili.nameOf(BARE) + "': {}}";
        Meili tenant = ADMIN.as(Meili.token(KEY, 512, rules));

        assertThat(tenant.found(PLANTED, "{}")).isEqualTo("2");
        assertThat(tenant.found(BARE, "{}")).isEqualTo("1");
        assertThat(tenant.refusal("POST", "/indexes/other/search", "{}")).isEqualTo("403 invalid_api_key");
        assertThat(ADMIN.as(Meili.token(KEY, 384, "'searchRules': ['other']"))
                        .refusal("POST", "/multi-search", "{'queries': [{'indexUid': '" + Meili.nameOf(BARE) + "'}]}"))
                .isEqualTo("403 invalid_api_key");
    }

    @Test
    void aTokenIsCheckedForItsAlgorithmItsTimeItsRulesAndItsParent() {
        String good = Meili.token(KEY, 256, RULES);
        String[] parts = good.split("\\.");
        JsonNode revoked = ADMIN.key("['search']", "['*']");
        String orphan = Meili.token(revoked, 256, RULES);
        ADMIN.as(orphan).search(BARE, "{}");
        ADMIN.client().delete("/keys/" + revoked.get("uid").asString()).expect(204);
        List<String> bad = List.of(
                Meili.part("{'alg': 'none'}") + "." + parts[1] + ".",
                Meili.part("{'alg': 'RS256'}") + "." + parts[1] + "." + parts[2],
                parts[0] + "." + Meili.token(KEY, 256, "'searchRules': ['*']").split("\\.")[1] + "." + parts[2],
                Meili.token(
                        Meili.json(
                                "{'uid': '" + KEY.get("uid").asString() + "', 'key': '" + TestServer.ADMIN_KEY + "'}"),
                        256,
                        RULES),
                Meili.token(KEY, 256, RULES + ", 'exp': 1000"),
                Meili.token(KEY, 256, RULES + ", 'exp': 'never'"),
                Meili.token(KEY, 256, RULES + ", 'nbf': 99999999999"),
                Meili.token(KEY, 256, "'exp': null"),
                Meili.token(KEY, 256, "'searchRules': {'*': {'filters': 'owner = 1'}}"),
                Meili.token(KEY, 256, "'searchRules': {'*': {'filter': [[]]}}"),
                Meili.token(ADMIN.key("['documents.*']", "['*']"), 256, RULES),
                orphan,
                "a.b.c");

        for (String token : bad) {
            assertThat(ADMIN.as(token).refusal("POST", BARE + "/search", "{}"))
                    .as(token)
                    .isEqualTo("403 invalid_api_key");
            ADMIN.as(token).client().get("/api" + BARE + "/search").expectProblem(401, "unauthorized", "token");
        }
        assertThat(ADMIN.as(Meili.token(KEY, 256, RULES + ", 'exp': 99999999999"))
                        .found(PLANTED, "{}"))
                .isEqualTo("1");
    }

    /** Without the times, and the scores, whose scale rests on the mean lengths of all documents. */
    private static String ask(String index, String path, String body) {
        return TENANT.send("POST", path.formatted(index), body.formatted(Meili.nameOf(index)))
                .expect(200)
                .text()
                .replace(Meili.nameOf(index), "")
                .replaceAll("\"(tookMicros|processingTimeMs|score|relevance|weightedRankingScore)\":[0-9.E-]+", "");
    }
}
