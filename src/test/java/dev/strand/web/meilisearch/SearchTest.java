package dev.strand.web.meilisearch;

import static dev.strand.testing.Meili.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Json;
import dev.strand.testing.Meili;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class SearchTest {

    private static final String BOOKS = """
            [{'id': 1, 'title': 'The red fox', 'tags': ['Wild', 'tale'], 'year': 1999, 'note': null},
             {'id': 2, 'title': 'A red hen OR a fox', 'tags': ['farm', 'tale'], 'year': 2005, 'note': ''},
             {'id': 3, 'title': 'Café <b>Élan</b>', 'tags': [], 'year': 2020, 'note': 'it`s KT40917-B'},
             {'id': 4, 'title': 'Elephant', 'tags': ['wild'], 'note': 'null'}]""";

    private final Meili meili = new Meili(TestServer.keyed().admin());
    private final String books = meili.index(BOOKS);

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'note EXISTS'                          | 1 2 3 4
            'year NOT EXISTS'                      | 4
            'note IS NULL'                         | 1
            'year IS NULL'                         |
            'note = null'                          | 4
            'note IS EMPTY OR tags IS EMPTY'       | 2 3
            'tags IN []'                           |
            'tags NOT IN [wild, `tale`,]'          | 3
            'note = `it\\\\`s KT40917-B`'          | 3
            'note CONTAINS 917-b'                  | 3
            '`year`>=`2005`'                       | 2 3
            [['year = 1999', 'year = 2020'], '', 'tags = tale'] | 1
            []                                     | 1 2 3 4
            """)
    void filtersAreInMeilisearchsDialect(String filter, String ids) {
        assertThat(meili.found(books, "{'filter': " + filter + "}")).isEqualTo(ids == null ? "" : ids);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {'limit': -1}                      | 400 invalid_search_limit
            {'hitsPerPage': '3'}               | 400 invalid_search_hits_per_page
            {'q': 7}                           | 400 invalid_search_q
            {'filter': 'year >'}               | 400 invalid_search_filter
            {'filter': ['a = 1) OR (b = 1']}   | 400 invalid_search_filter
            {'filter': [[['a = 1']]]}          | 400 invalid_search_filter
            {'sort': ['year']}                 | 400 invalid_search_sort
            {'matchingStrategy': 'most'}       | 400 invalid_search_matching_strategy
            {'rankingScoreThreshold': 2}       | 400 invalid_search_ranking_score_threshold
            {'hybrid': {'embedder': 'a'}}      | 400 invalid_search_embedder
            {'limt': 1}                        | 400 bad_request
            {                                  | 400 malformed_payload
            """)
    void aBadSearchGetsItsCode(String body, String refusal) {
        assertThat(meili.refusal("POST", books + "/search", body)).isEqualTo(refusal);
    }

    @Test
    void onlyQuotesAndAMinusAreSyntax() {
        assertThat(meili.found(books, "{'q': 'hen OR elephant', 'matchingStrategy': 'all'}"))
                .isEmpty();
        assertThat(meili.found(books, "{'q': 'red -hen'}")).isEqualTo("1");
        assertThat(meili.found(books, "{'q': '\\'red fox\\''}")).isEqualTo("1");
        assertThat(meili.found(books, "{'q': 'ele'}")).isEqualTo("4");
        assertThat(meili.found(books, "{'q': 'ele* '}")).isEmpty();
        assertThat(meili.found(books, "{'q': 'farm hen submarine'}")).isEqualTo("2");
    }

    @Test
    void hitsAreFormattedWithTheCallersTagsAndPositionsAreBytes() {
        JsonNode hit = meili.search(
                        books,
                        "{'q': 'elan', 'attributesToRetrieve': ['year'], 'attributesToHighlight': ['title'],"
                                + " 'highlightPreTag': '[', 'highlightPostTag': ']', 'showMatchesPosition': true}")
                .at("/hits/0");

        assertThat(hit)
                .isEqualTo(json("{'year': 2020, '_formatted': {'title': 'Café <b>[Élan]</b>', 'year': '2020'},"
                        + " '_matchesPosition': {'title': [{'start': 9, 'length': 5}]}}"));
        assertThat(meili.search(books, "{'q': 'hen', 'attributesToCrop': ['title:3'], 'attributesToRetrieve': []}")
                        .at("/hits/0"))
                .isEqualTo(json("{'_formatted': {'title': '…red hen OR…'}}"));
    }

    @Test
    void facetsAndPagesKeepToTheSettingsAndTotalsStayExact() {
        meili.write(
                "PATCH",
                books + "/settings",
                "{'faceting': {'maxValuesPerFacet': 2}, 'pagination': {'maxTotalHits': 3},"
                        + " 'filterableAttributes': ['tags', 'year']}");
        JsonNode reply = meili.search(books, "{'facets': ['*'], 'page': 2, 'hitsPerPage': 2}");

        assertThat(reply.get("facetDistribution").toString())
                .isEqualTo(Json.of("{'tags':{'farm':1,'tale':2},'year':{'1999':1,'2005':1}}"));
        assertThat(reply.get("facetStats")).isEqualTo(json("{'year': {'min': 1999, 'max': 2020}}"));
        assertThat(List.of(
                        reply.get("hits").size(),
                        reply.get("totalHits").asInt(),
                        reply.get("totalPages").asInt()))
                .containsExactly(1, 4, 2);
        meili.write("PATCH", books + "/settings/faceting", "{'sortFacetValuesBy': {'tags': 'count'}}");
        assertThat(meili.send("POST", books + "/facet-search", "{'facetName': 'tags', 'hitsPerPage': 0, 'page': 1}")
                        .each("/facetHits", "value"))
                .containsExactly("tale", "Wild");
    }

    @Test
    void synonymsGoOneWayAndStopWordsAreNotRequired() {
        meili.write("PATCH", books + "/settings", "{'synonyms': {'hen': ['elephant']}, 'stopWords': ['of']}");

        assertThat(meili.found(books, "{'q': 'hen ', 'sort': ['id:asc']}")).isEqualTo("2 4");
        assertThat(meili.found(books, "{'q': 'elephant '}")).isEqualTo("4");
        assertThat(meili.found(books, "{'q': 'of elephant', 'matchingStrategy': 'all'}"))
                .isEqualTo("4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                        | elefhant | 1
            {}                                        | farn     | 0
            {'minWordSizeForTypos': {'oneTypo': 3}}   | hem      | 1
            {'minWordSizeForTypos': {'twoTypos': 8}}  | elefhent | 1
            {}                                        | elefhent | 0
            {'enabled': false}                        | elefhant | 0
            {'disableOnWords': ['Elefhant']}          | elefhant | 0
            {'disableOnAttributes': ['title']}        | elefhant | 0
            {'disableOnAttributes': ['tags']}         | elefhant | 1
            """)
    void typosKeepToTheirSettings(String tolerance, String typed, int hits) {
        meili.write("PATCH", books + "/settings/typo-tolerance", tolerance);

        assertThat(meili.search(books, "{'q': '" + typed + " '}").get("hits")).hasSize(hits);
    }

    @Test
    void aCustomRuleBreaksNearTiesAndADistinctAttributeGroups() {
        String shop = meili.index("""
                [{'id': 1, 'text': 'steel pump for the garden', 'level': 1, 'line': 'a'},
                 {'id': 2, 'text': 'steel pump for the big garden', 'level': 2, 'line': 'a'},
                 {'id': 3, 'text': 'steel pimp', 'level': 3, 'line': 'b'}, {'id': 4, 'text': 'pump', 'level': 0}]""");
        meili.write("PUT", shop + "/settings/ranking-rules", "['words', 'typo', 'sort', 'level:desc']");

        assertThat(meili.found(shop, "{'q': 'steel pump'}")).startsWith("2 1");
        assertThat(meili.found(shop, "{}")).isEqualTo("3 2 1 4");
        meili.write("PUT", shop + "/settings/distinct-attribute", "'line'");
        assertThat(meili.found(shop, "{'sort': ['level:asc']}")).isEqualTo("4 1 3");
        assertThat(meili.get(shop + "/documents").get("total").asInt()).isEqualTo(4);
    }

    @Test
    void settingsComeBackAsSentUntilTheNativeApiChangesThem() {
        JsonNode defaults = meili.get(books + "/settings");
        String sent = "{'searchableAttributes': ['title', 'tags.*'], 'rankingRules': ['year:desc', 'typo', 'words'],"
                + " 'stopWords': ['z', 'A'], 'displayedAttributes': ['id', '*'], 'dictionary': ['J. K.']}";
        meili.write("PATCH", books + "/settings", sent);

        json(sent)
                .forEachEntry((name, value) ->
                        assertThat(meili.get(books + "/settings").get(name)).isEqualTo(value));
        meili.send("PUT", "/api" + books, "{'fields': {'tags': 1, 'note': 2}}").expect(200);
        assertThat(meili.get(books + "/settings/searchable-attributes")).isEqualTo(json("['note', 'tags']"));
        assertThat(meili.refusal("PUT", books + "/settings/ranking-rules", "['fame']"))
                .isEqualTo("400 invalid_settings_ranking_rules");
        assertThat(meili.fail("PATCH", books + "/settings/typo-tolerance", "{'minWordSizeForTypos': {'oneTypo': 10}}"))
                .isEqualTo("invalid_settings_typo_tolerance");
        meili.write("DELETE", books + "/settings", "");
        assertThat(meili.get(books + "/settings")).isEqualTo(defaults);
    }

    @Test
    void federatedHitsMergeByWeightOrByASharedSort() {
        String films = meili.index("[{'id': 9, 'title': 'Fox', 'year': 2001}]");
        String both = "{'federation': {}, 'queries': [{'indexUid': '" + Meili.nameOf(books)
                + "', 'q': 'fox'%s}, {'indexUid': '" + Meili.nameOf(films) + "', 'q': 'fox'%s}]}";
        String byYear = ", 'sort': ['year:desc']";

        assertThat(federated(both.formatted("", ", 'federationOptions': {'weight': 0.5}")))
                .containsExactly("1", "2", "9");
        assertThat(federated(both.formatted(", 'federationOptions': {'weight': 0.5}", "")))
                .containsExactly("9", "1", "2");
        assertThat(federated(both.formatted(byYear, byYear))).containsExactly("2", "9", "1");
        assertThat(federated(both.formatted("", "").replace(Meili.nameOf(films), Meili.nameOf(books))))
                .containsExactly("1", "2");
        assertThat(meili.refusal("POST", "/multi-search", both.formatted(byYear, "")))
                .isEqualTo("400 invalid_search_sort");
        assertThat(meili.refusal("POST", "/multi-search", both.formatted(", 'limit': 1", "")))
                .isEqualTo("400 invalid_multi_search_query_pagination");
    }

    private List<String> federated(String body) {
        return meili.send("POST", "/multi-search", body).each("/hits", "id");
    }
}
