package dev.strand.jar;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.ApiRoute;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AccessIT {

    private static final String ADMIN_KEY = "admin-7c1f0e";
    private static final String SEARCH_KEY = "search-52ab9d";
    private static final String SHOP = "https://shop.example";

    /** The weakest key that opens each route. */
    private static final Map<String, String> RULES = Map.ofEntries(
            entry("GET /api/indexes", ADMIN_KEY),
            entry("GET /api/indexes/{index}", ADMIN_KEY),
            entry("PUT /api/indexes/{index}", ADMIN_KEY),
            entry("DELETE /api/indexes/{index}", ADMIN_KEY),
            entry("GET /api/indexes/{index}/documents", ADMIN_KEY),
            entry("POST /api/indexes/{index}/documents", ADMIN_KEY),
            entry("GET /api/indexes/{index}/documents/{id}", ADMIN_KEY),
            entry("PUT /api/indexes/{index}/documents/{id}", ADMIN_KEY),
            entry("PATCH /api/indexes/{index}/documents/{id}", ADMIN_KEY),
            entry("DELETE /api/indexes/{index}/documents/{id}", ADMIN_KEY),
            entry("GET /api/indexes/{index}/search", SEARCH_KEY),
            entry("POST /api/indexes/{index}/search", SEARCH_KEY),
            entry("GET /api/indexes/{index}/autocomplete", SEARCH_KEY),
            entry("GET /api/indexes/{index}/documents/{id}/similar", SEARCH_KEY),
            entry("PATCH /api/indexes/{index}/documents", ADMIN_KEY),
            entry("POST /api/match", SEARCH_KEY),
            entry("DELETE /api/indexes/{index}/documents", ADMIN_KEY),
            entry("GET /api/indexes/{index}/terms", ADMIN_KEY),
            entry("GET /api/indexes/{index}/terms/{word}", ADMIN_KEY),
            entry("POST /api/indexes/{index}/terms/lookup", ADMIN_KEY),
            entry("GET /api/indexes/{index}/queries", ADMIN_KEY),
            entry("POST /api/indexes/{index}/queries", ADMIN_KEY),
            entry("DELETE /api/indexes/{index}/queries", ADMIN_KEY),
            entry("GET /api/wordlists", ADMIN_KEY),
            entry("GET /api/wordlists/{name}", ADMIN_KEY),
            entry("PUT /api/wordlists/{name}", ADMIN_KEY),
            entry("DELETE /api/wordlists/{name}", ADMIN_KEY),
            entry("POST /api/wordlists/{name}/scan", SEARCH_KEY),
            entry("POST /api/search", SEARCH_KEY),
            entry("POST /api/swap", ADMIN_KEY),
            entry("GET /api/keys", ADMIN_KEY),
            entry("POST /api/keys", ADMIN_KEY),
            entry("GET /api/keys/{uid}", ADMIN_KEY),
            entry("PATCH /api/keys/{uid}", ADMIN_KEY),
            entry("DELETE /api/keys/{uid}", ADMIN_KEY),
            entry("GET /api/backup", ADMIN_KEY));

    private static StrandProcess strand;
    private static Client anyone;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        strand = new StrandProcess(
                data,
                "--strand.keys.admin=" + ADMIN_KEY,
                "--strand.keys.search=" + SEARCH_KEY,
                "--strand.cors.origins=" + SHOP,
                "--logging.level.org.springframework.security=debug",
                StrandProcess.WITH_API_DOCS);
        anyone = strand.client();
    }

    @AfterAll
    static void stop() {
        strand.close();
        assertThat(strand.log()).doesNotContain(ADMIN_KEY, SEARCH_KEY);
    }

    @Test
    void everyRouteHasARuleAndKeepsIt() {
        assertThat(ApiRoute.listOf(anyone).stream().map(ApiRoute::toString)).hasSameElementsAs(RULES.keySet());
        for (ApiRoute route : ApiRoute.listOf(anyone)) {
            assertThat(call(anyone, route).expect(401).header("WWW-Authenticate"))
                    .isEqualTo("Bearer");
            call(with(ADMIN_KEY + "x"), route).expectProblem(401, "unauthorized");
            assertThat(call(with(SEARCH_KEY), route).status() == 403)
                    .as("whether the search key is too weak for %s", route)
                    .isEqualTo(RULES.get(route.toString()).equals(ADMIN_KEY));
            assertThat(call(with(ADMIN_KEY), route).status()).isNotIn(401, 403);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/api/indexes/a%2Fdocuments/search",
                "/api/indexes/a/documents/search",
                "/api/indexes/a/search/../documents",
                "/api/indexes/a/documents;/search",
                "/api/indexes/a/search;x/../documents",
                "/swagger-ui/../api/backup",
                "/swagger-ui/%2E%2E%2Fapi/backup",
                "//api/backup"
            })
    void anOddPathOpensNothing(String path) {
        with(ADMIN_KEY).send("PUT", "/api/indexes/a/documents/search", "{}").json();
        assertThat(with(SEARCH_KEY).get(path).status()).isBetween(400, 404);
    }

    @Test
    void withoutTheAdminKeyActuatorShowsOnlyAStatus() {
        assertThat(anyone.get("/actuator/health").json().has("components")).isFalse();
        assertThat(with(ADMIN_KEY)
                        .get("/actuator/health")
                        .json()
                        .at("/components/background/status")
                        .asString())
                .isEqualTo("UP");
        anyone.get("/actuator").expect(401);
        with(SEARCH_KEY).get("/actuator/prometheus").expect(403);
        anyone.get("/swagger-ui/index.html").expect(200);
    }

    @Test
    void theSearchKeySeesOtherPeoplesQueriesOnlyIfTheIndexSaysSo() {
        RemoteIndex index = with(ADMIN_KEY).index("oak");
        with(SEARCH_KEY)
                .get(index.path() + "/autocomplete?source=queries")
                .expectProblem(403, "forbidden", "suggestQueries");
        index.configure("{'suggestQueries':true}");
        with(SEARCH_KEY).get(index.path() + "/autocomplete?source=queries").expect(200);
    }

    @Test
    void onlyListedOriginsPass() {
        Reply preflight = anyone.send(
                "OPTIONS",
                "/api/match",
                new byte[0],
                "Origin",
                SHOP,
                "Access-Control-Request-Method",
                "POST",
                "Access-Control-Request-Headers",
                "authorization");
        assertThat(preflight.expect(200).header("Access-Control-Allow-Origin")).isEqualTo(SHOP);
        Reply refused = anyone.withHeader("Origin", SHOP).get("/api/indexes").expect(401);
        assertThat(refused.header("Access-Control-Allow-Origin")).isEqualTo(SHOP);
        assertThat(refused.header("Access-Control-Expose-Headers")).isEqualTo("Location, Retry-After");
        assertThat(refused.header("Vary")).contains("Origin");
        with(ADMIN_KEY)
                .withHeader("Origin", SHOP + ".test")
                .get("/api/indexes")
                .expectProblem(403, "forbidden", "origins");
    }

    private static Client with(String key) {
        return anyone.withKey(key);
    }

    private static Reply call(Client client, ApiRoute route) {
        return client.send(route.method(), route.exampleTarget(), new byte[0]);
    }
}
