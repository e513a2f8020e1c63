package dev.strand.bench;

import java.util.List;
import java.util.stream.IntStream;

/** The corpus with English stemming, a year and a tag, and the same queries with one option after another. */
final class OptionMatrix {

    private static final int QUERIES = 1_000;

    private record Dated(String id, String title, String content, int year, String tag) {}

    private static final String SETTINGS = "{'language': 'english', 'fields': {'title': 3, 'content': 1}}";

    /** One field for all words is its fastest. The content has offsets, which make its highlighter quick. */
    private static final String PROPERTIES = """
            {'title': {'type': 'text', 'index': false, 'copy_to': 'all'},
             'content': {'type': 'text', 'analyzer': 'english', 'index_options': 'offsets', 'copy_to': 'all'},
             'all': {'type': 'text', 'analyzer': 'english', 'index_prefixes': {}},
             'year': {'type': 'integer'}, 'tag': {'type': 'keyword'}}""";

    private static final String ALL = "{'match': {'all': {'query': '%s', 'operator': 'and'}}}";
    private static final String IN_CONTENT = ALL.replace("'all'", "'content'");
    private static final String FACETS =
            "'aggs': {'tag': {'terms': {'field': 'tag'}}, 'year': {'terms': {'field': 'year'}}}";

    private OptionMatrix() {}

    static Contest on(Corpus corpus) {
        List<String> words = new Sampler(corpus).words(QUERIES);
        List<String> years =
                IntStream.range(0, FeatureSuite.YEARS).mapToObj(String::valueOf).toList();
        return new Contest(
                corpus.entries().stream()
                        .<Object>map(entry -> new Dated(
                                entry.id(),
                                entry.title(),
                                entry.content(),
                                FeatureSuite.year(entry),
                                FeatureSuite.tag(entry)))
                        .toList(),
                SETTINGS,
                PROPERTIES,
                List.of(
                        option("plain", words, "", ALL),
                        option("fields", words, ", 'fields': ['content']", IN_CONTENT),
                        option("any", words, ", 'match': 'any'", "{'match': {'all': '%s'}}"),
                        option(
                                "prefix",
                                words.stream().map(OptionMatrix::unfinished).toList(),
                                ", 'prefix': true",
                                ALL.replace("'match'", "'match_bool_prefix'")),
                        option(
                                "highlight",
                                words,
                                ", 'highlight': true",
                                IN_CONTENT + ", 'highlight': {'fields': {'content': {}}}"),
                        option("select", words, ", 'select': ['title']", ALL + ", '_source': ['title']"),
                        option(
                                "filter",
                                words,
                                ", 'filter': 'year >= 100'",
                                "{'bool': {'must': " + ALL + ", 'filter': {'range': {'year': {'gte': 100}}}}}"),
                        option("sort", words, ", 'sort': ['year:desc']", ALL + ", 'sort': {'year': 'desc'}"),
                        option("facets", words, ", 'facets': ['tag', 'year']", ALL + ", " + FACETS),
                        Workload.of(
                                "browse",
                                years,
                                "{'filter': 'year >= %s', 'sort': ['year:desc'], 'facets': ['tag']}",
                                "{'query': {'bool': {'filter': {'range': {'year': {'gte': %s}}}}},"
                                        + " 'sort': {'year': 'desc'}, 'aggs': {'tag': {'terms': {'field': 'tag'}}}}")));
    }

    private static Workload option(String key, List<String> texts, String members, String query) {
        return Workload.of(key, texts, "{'q': '%s'" + members + "}", "{'query': " + query + "}");
    }

    /** With half of its last word, rounded up. */
    private static String unfinished(String words) {
        int last = words.lastIndexOf(' ') + 1;
        return words.substring(0, words.offsetByCodePoints(last, (words.codePointCount(last, words.length()) + 1) / 2));
    }
}
