package dev.strand.web.meilisearch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.access.Action;
import dev.strand.testing.Client;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import dev.strand.testing.Meili;
import dev.strand.testing.Reply;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Every route gets known parameters with odd values. */
class OddRequestsTest {

    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "0",
            "1",
            "3",
            "-1",
            "1.5",
            "1e999",
            "99999999999999999999",
            "''",
            "'*'",
            "'fox'",
            "'odd'",
            "'a:desc'",
            "'[1'",
            "'\\ud800'",
            "'title = `'",
            "[]",
            "[null]",
            "['*']",
            "['title']",
            "['']",
            "[['n > 1']]",
            "['n:asc']",
            "['_score:asc']",
            "['_geoPoint(1):asc']",
            "['title:0']",
            "{}",
            "{'odd': ['n']}",
            "{'*': 'count'}",
            "{'maxTotalHits': 1e30}",
            "{'weight': 0}",
            "{'minWordSizeForTypos': {'oneTypo': 0}}",
            "{'': ['']}",
            "[{'indexUid': 'odd', 'q': 'fox'}]",
            "[{'id': 1}]");

    @Duel
    void noneGetsA5xxOrAnErrorOfAnotherForm(Dice dice) {
        Meili meili = new Meili(TestServer.shared().client());
        List<Route> routes = TestServer.shared().bean(Router.class).routes().stream()
                .sorted(Comparator.comparing(Route::toString))
                .toList();
        List<String> names = Stream.of(
                        SearchQuery.PARAMETERS.stream().sorted(),
                        TaskFilter.PARAMETERS.stream(),
                        Stream.of(Setting.values()).map(Setting::label),
                        Stream.of(
                                "queries",
                                "federation",
                                "facetName",
                                "facetQuery",
                                "primaryKey",
                                "ids",
                                "fields",
                                "from"))
                .flatMap(Function.identity())
                .toList();
        int accepted = 0;
        for (int round = 0; round < 900; round++) {
            if (round % 30 == 0) {
                meili.client().delete("/indexes/odd");
                meili.write("POST", "/indexes/odd/documents", "[{'id': 1, 'title': 'red fox', 'n': [1e999, 2]}]");
            }
            Route route = dice.nextInt(3) == 0
                    ? Route.read("POST /indexes/*/search", Action.SEARCH, null)
                    : dice.pick(routes);
            String[] line = route.toString()
                    .replace("/**", "")
                    .replace("/*", "/odd")
                    .replace("*", "PUT")
                    .split(" ");
            String member = dice.pick(names);
            String value = dice.pick(VALUES);
            String path = line[1]
                    + (line[0].matches("GET|DELETE") && dice.nextBoolean()
                            ? "?" + member + "=" + Client.encode(value.replace("'", ""))
                            : "");
            String body = dice.nextInt(3) == 0
                    ? value
                    : "{" + (member.equals("q") || dice.nextBoolean() ? "" : "'q': 'fox', ") + "'" + member + "': "
                            + value + "}";
            Reply reply = meili.send(line[0], path, body);

            assertThat(reply.status()).as("%s %s %s", line[0], path, body).isLessThan(500);
            assertThat(Json.read(reply.text()).has("link")).as(reply::text).isEqualTo(reply.status() >= 400);
            accepted += reply.status() < 400 ? 1 : 0;
        }
        assertThat(accepted).isGreaterThan(100);
        meili.client().delete("/indexes/odd");
    }
}
