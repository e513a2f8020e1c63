package dev.strand.web.meilisearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.TestServer;
import dev.strand.access.Action;
import dev.strand.testing.ApiRoute;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.Meili;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeysTest {

    /** The actions that each route of both APIs needs. A star marks one that needs them on all indexes. */
    private static final String TABLE = """
            search           (GET|POST) (/api)?/indexes/_/search|POST /multi-search|POST /indexes/_/facet-search
            search           GET /api/indexes/_/autocomplete|POST /api/(search|match|wordlists/_/scan)
            search           (GET|POST) .*/similar
            documents.get    GET (/api)?/indexes/_/(documents(/_)?|terms(/_)?|queries)|POST .*/(fetch|lookup)
            documents.add,documents.get PATCH /api/indexes/_/documents/_
            documents.add    (POST|PUT|PATCH) (/api)?/indexes/_/(documents(/_|/edit)?|queries)
            documents.delete DELETE (/api)?/indexes/_/(documents(/_)?|queries)|POST .*/delete(-batch)?
            indexes.create   POST /indexes
            indexes.get      GET /indexes(/_)?
            indexes.update   PATCH /indexes/_|. /indexes/_/compact
            indexes.delete   DELETE (/api)?/indexes/_
            indexes.swap     POST (/swap-indexes|/api/swap)
            settings.get     GET /api/indexes(/_)?|(GET|.) /indexes/_/(settings.*|fields)
            settings.update,settings.get PUT /api/indexes/_
            settings.update  (PUT|PATCH|DELETE) /indexes/_/settings.*
            *settings.get    GET /api/wordlists(/_)?
            *settings.update (PUT|DELETE) /api/wordlists/_
            tasks.get        GET /(tasks|batches)(/_)?|. /tasks/_/documents
            tasks.cancel     POST /tasks/cancel
            tasks.delete     DELETE /tasks
            stats.get        GET (/indexes/_)?/stats
            metrics.get      . /metrics
            version          GET /version
            dumps.create     . /(dumps|snapshots|export)
            *dumps.create    GET /api/backup
            *keys.get        GET (/api)?/keys(/_)?
            *keys.create     POST (/api)?/keys
            *keys.update,keys.get PATCH (/api)?/keys/_
            *keys.delete     DELETE (/api)?/keys/_
            *experimental.update PATCH /experimental-features
            experimental.get GET /experimental-features
            experimental.get . /(network|chats|webhooks|logs|dynamic-search-rules|render-template)
            """;

    private final Meili meili = new Meili(TestServer.keyed().admin());

    @Test
    void everyRouteNeedsItsActionsOnItsIndex() {
        Map<String, Client> clients = new HashMap<>();
        BiFunction<Stream<String>, String, Client> holder = (actions, index) -> clients.computeIfAbsent(
                Json.write(actions.toList()) + " ['" + index + "']",
                rights -> meili.client()
                        .withKey(meili.key(rights.split(" ")[0], rights.split(" ")[1])
                                .get("key")
                                .asString()));
        for (String route : routes()) {
            String rule = TABLE.lines()
                    .filter(line -> route.matches(line.split(" +", 2)[1]))
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No rule for " + route));
            boolean needsAll = rule.startsWith("*");
            List<String> needed = List.of(rule.split(" ")[0].replace("*", "").split(","));
            meili.client().send("PUT", "/api/indexes/7", "{}").json();

            assertThat(status(TestServer.keyed().client(), route)).as(route).isEqualTo(401);
            for (String lacking : needed) {
                Stream<String> others =
                        Stream.of(Action.values()).map(Action::label).filter(action -> !action.equals(lacking));
                assertThat(status(holder.apply(others, "*"), route))
                        .as("%s without %s", route, lacking)
                        .isEqualTo(403);
            }
            assertThat(status(holder.apply(needed.stream(), "77"), route) == 403)
                    .as("%s for another index", route)
                    .isEqualTo(needsAll || route.contains("/indexes/_"));
            assertThat(status(holder.apply(needed.stream(), needsAll ? "*" : "7*"), route))
                    .as(route)
                    .isNotIn(401, 403)
                    .isLessThan(500);
        }
        meili.client().delete("/api/wordlists/7");
    }

    @Test
    void aKeySeesAndMakesOnlyItsOwnIndexes() {
        String other = meili.index("[{'id': 1}]");
        Meili writer = meili.as(meili.key("['documents.add', 'tasks.get']", "['own']")
                .get("key")
                .asString());
        Meili owner = meili.as(meili.key("['*']", "['own']").get("key").asString());

        assertThat(writer.fail("POST", "/indexes/own/documents", "[{'id': 1}]")).isEqualTo("index_not_found");
        writer.send("POST", "/api/indexes/own/documents", "{}").expectProblem(403, "forbidden", "indexes.create");
        owner.write("POST", "/indexes", "{'uid': 'own'}");
        writer.write("POST", "/indexes/own/documents", "[{'id': 1}]");
        writer.send("POST", "/api/indexes/own/documents?replace=true", "[]")
                .expectProblem(403, "forbidden", "documents.delete");
        for (String listing : List.of("/indexes", "/api/indexes", "/stats", "/tasks", "/batches")) {
            assertThat(owner.client().get(listing).expect(200).text())
                    .contains("\"own\"")
                    .doesNotContain("Test-");
        }
        String pair = "{'indexes': ['own', '" + Meili.nameOf(other) + "']}";
        owner.send("POST", "/swap-indexes", "[" + pair + "]").expect(403);
        owner.send("POST", "/api/swap", pair).expect(403);
        owner.send("POST", "/indexes", "{'uid': 'more'}").expect(403);
        owner.send("PATCH", "/indexes/own", "{'uid': 'more'}").expect(403);
        owner.send("POST", "/api/search", "{'searches': [{'index': 'more', 'search': {}}]}")
                .expect(403);
    }

    @Test
    void aKeyDerivesFromItsUidAndEndsAtItsTime() {
        String uid = "11111111-2222-4333-8444-555555555555";
        String body = "{'uid': '" + uid + "', 'actions': ['*.get'], 'indexes': ['*'], 'expiresAt': '"
                + Instant.now().plusSeconds(2) + "'}";
        Meili holder =
                meili.as(meili.send("POST", "/keys", body).json().get("key").asString());

        // The HMAC-SHA256 of the uid under the admin key, worked out elsewhere.
        assertThat(meili.get("/keys/" + uid).get("key").asString())
                .isEqualTo("cd72249f3e8ca77bcddd9bfdc7ed6187d174147ab795ec54f3042b5140a051a0");
        assertThat(meili.refusal("POST", "/keys", body)).isEqualTo("409 api_key_already_exists");
        assertThat(meili.refusal("PATCH", "/keys/" + uid, "{'actions': ['*']}"))
                .isEqualTo("400 immutable_api_key_actions");
        assertThat(meili.refusal("POST", "/keys", body.replace("*.get", "serach")))
                .isEqualTo("400 invalid_api_key_actions");
        holder.client().get("/version").expect(200);
        holder.client().get("/keys").expect(403);
        await().until(() -> holder.client().get("/version").text().contains("expired"));
        assertThat(meili.refusal("POST", "/keys", body)).isEqualTo("400 invalid_api_key_expires_at");
    }

    @Test
    void aRevokedDefaultKeyIsFollowedByAnother() {
        String first = defaultSearchKey();
        meili.client().delete("/keys/" + first).expect(204);

        meili.as(first).send("POST", "/multi-search", "{'queries': []}").expect(403);
        meili.as(defaultSearchKey())
                .send("POST", "/multi-search", "{'queries': []}")
                .expect(200);
    }

    @Test
    void withoutAnAdminKeyThereAreNone() {
        Meili open = new Meili(TestServer.shared().client());

        assertThat(open.refusal("GET", "/keys", "")).isEqualTo("401 missing_master_key");
        open.client().get("/api/keys").expectProblem(403, "forbidden", "strand.keys.admin");
        assertThat(new Meili(open.client().withHeader("Origin", "https://shop.example")).refusal("GET", "/indexes", ""))
                .isEqualTo("403 invalid_api_key");
    }

    private String defaultSearchKey() {
        return meili.get("/keys?limit=1000")
                .get("results")
                .valueStream()
                .filter(key -> key.get("name").asString("").equals("Default Search API Key"))
                .findAny()
                .orElseThrow()
                .get("key")
                .asString();
    }

    /** With an underscore for each variable. */
    private List<String> routes() {
        return Stream.concat(
                        TestServer.keyed().bean(Router.class).routes().stream()
                                .filter(route -> route.action() != null)
                                .map(route ->
                                        route.toString().replace("/**", "").replace("/*", "/_")),
                        ApiRoute.listOf(meili.client()).stream()
                                .map(route -> route.toString().replaceAll("\\{\\w+}", "_")))
                .toList();
    }

    private static int status(Client client, String route) {
        String[] parts = route.replace("*", "POST").replace("_", "7").split(" ");
        return client.send(parts[0], parts[1], parts[0].equals("GET") ? "" : "{}")
                .status();
    }
}
