package dev.strand.bench;

import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.query.Results;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.IntPoint;
import org.apache.lucene.document.SortedDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.FuzzyQuery;
import org.apache.lucene.search.MultiTermQuery;
import org.apache.lucene.search.PrefixQuery;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.WildcardQuery;
import org.apache.lucene.util.BytesRef;

/** Filters, facets, prefixes, typos, best matches and short substrings beside Lucene, before and after churn. */
final class FeatureSuite {

    private static final List<String> FACETS = List.of("tag", "year");
    private static final int TAGS = 20;
    static final int YEARS = 200;

    private final Corpus corpus;
    private final Report report;
    private final Sampler sampler;
    private final Random random = new Random(1);
    private final StrandEngine strand =
            new StrandEngine(IndexSettings.DEFAULT.withFields(Map.of("title", 3.0, "content", 1.0)));

    FeatureSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
        this.sampler = new Sampler(corpus);
    }

    void run() throws IOException {
        List<Document> documents =
                corpus.entries().stream().map(FeatureSuite::document).toList();
        strand.add(documents);
        strand.optimize();
        try (LuceneIndex lucene = new LuceneIndex(corpus, FeatureSuite::fields)) {
            Race.run(
                    report,
                    "filterAndFacets",
                    sampler.sample(200, unused -> randomFilter()),
                    this::facets,
                    filter -> facets(filter, lucene));
            Race.run(
                    report,
                    "oneLetterPrefix",
                    sampler.prefixes(100, 1, 1),
                    letter -> StrandEngine.answer(strand.search().words(letter, WordOptions.DEFAULT.withPrefix(true))),
                    letter -> lucene.topInOnePass(new PrefixQuery(new Term(LuceneQueries.WORDS, letter))),
                    letter -> lucene.firstInOnePass(new PrefixQuery(new Term(LuceneQueries.WORDS, letter))));
            Race.run(
                    report,
                    "twoTypos",
                    sampler.sample(200, this::misspell),
                    word -> StrandEngine.answer(strand.search().words(word, WordOptions.DEFAULT)),
                    word -> lucene.topInOnePass(new FuzzyQuery(
                            new Term(LuceneQueries.WORDS, word),
                            2,
                            0,
                            1_000,
                            true,
                            MultiTermQuery.SCORING_BOOLEAN_REWRITE)));
            new ForgivingRace(strand.snapshot(), new Sampler(corpus), lucene, report).run();
            substrings("shortSubstring", sampler.substrings(500, 1, 2), lucene);
            fragments(lucene);

            strand.add(documents.stream()
                    .filter(document -> random.nextInt(10) < 3)
                    .toList());
            strand.optimize();
            substrings("churnedSubstring", sampler.substrings(500, 4, 16), lucene);
            Race.run(
                    report,
                    "churnedAllTop10",
                    sampler.words(1_000),
                    text -> strand.words(text, Match.ALL),
                    text -> lucene.topInOnePass(LuceneQueries.words(text, Occur.MUST)),
                    text -> lucene.topThenCount(LuceneQueries.words(text, Occur.MUST)));
        }
        new StemmedRace(corpus, report).run();
        new ValuesRace(report).run();
        new WordListRace(corpus, strand.snapshot().words()).run(report);
    }

    private void substrings(String key, List<String> queries, LuceneIndex lucene) throws IOException {
        Race.run(
                report,
                key,
                queries,
                strand::substring,
                text -> lucene.firstThenCount(LuceneQueries.substring(text, 3)),
                text -> lucene.firstInOnePass(LuceneQueries.substring(text, 3)));
    }

    /** Four letters or more from inside a word: in a word query, and in a filter. */
    private void fragments(LuceneIndex lucene) throws IOException {
        List<String> fragments = new Sampler(corpus)
                .substrings(2_000, 4, 6).stream()
                        .filter(text -> text.matches("[a-z]+"))
                        .limit(200)
                        .toList();
        Race.run(
                report,
                "innerWildcard",
                fragments,
                text -> strand.words("*" + text + "*", Match.ALL),
                text -> lucene.firstInOnePass(new WildcardQuery(new Term(LuceneQueries.WORDS, "*" + text + "*"))));
        Race.run(
                report,
                "containsFilter",
                fragments,
                text -> StrandEngine.answer(strand.search()
                        .filter("title CONTAINS \"%1$s\" OR content CONTAINS \"%1$s\"".formatted(text))
                        .everything()),
                text -> lucene.firstThenCount(LuceneQueries.substring(text, 3)),
                text -> lucene.firstInOnePass(LuceneQueries.substring(text, 3)));
    }

    /** A range of years and, half of the time, a tag. */
    private String randomFilter() {
        int from = random.nextInt(YEARS);
        return "year >= " + from + " AND year <= " + random.nextInt(from, YEARS)
                + (random.nextBoolean() ? " AND tag = t" + random.nextInt(TAGS) : "");
    }

    private Answer facets(String filter) {
        Results results =
                strand.search().filter(filter).facets(FACETS, LuceneIndex.TOP).everything();
        List<ValueCount> top =
                results.facets().values().stream().flatMap(List::stream).toList();
        return new Answer(
                results.total() + top.stream().mapToLong(ValueCount::count).sum(),
                top.stream().map(ValueCount::value).toList());
    }

    private static Answer facets(String filter, LuceneIndex lucene) throws IOException {
        String[] parts = filter.split(" ");
        BooleanQuery.Builder query = new BooleanQuery.Builder()
                .add(
                        IntPoint.newRangeQuery("year", Integer.parseInt(parts[2]), Integer.parseInt(parts[6])),
                        Occur.FILTER);
        if (parts.length > 7) {
            query.add(new TermQuery(new Term("tag", parts[10])), Occur.FILTER);
        }
        return lucene.collect(query.build(), new LuceneFacets(FACETS)).answer();
    }

    /** A word with two letters changed that no word is one edit from, so that both engines want the same ones. */
    private String misspell(String content) {
        List<Word> words = Word.split(content).stream()
                .filter(word -> word.text().matches("[a-z]{8,}"))
                .toList();
        if (words.isEmpty()) {
            return "";
        }
        int[] letters = words.get(random.nextInt(words.size())).text().chars().toArray();
        random.ints(2, 0, letters.length).forEach(at -> letters[at] = random.nextInt('a', 'z' + 1));
        return strand.snapshot().words().near(letters, 1).isEmpty() ? new String(letters, 0, letters.length) : "";
    }

    private static Document document(Corpus.Entry entry) {
        String json = entry.document().json();
        return Document.of(
                entry.id(),
                json.substring(0, json.length() - 1) + ",\"year\":" + year(entry) + ",\"tag\":\"" + tag(entry) + "\"}");
    }

    private static List<IndexableField> fields(Corpus.Entry entry) {
        List<IndexableField> fields = new ArrayList<>(LuceneQueries.fields(entry));
        fields.addAll(List.of(
                LuceneQueries.grams(entry, 1),
                LuceneQueries.grams(entry, 2),
                new IntPoint("year", year(entry)),
                new SortedDocValuesField("year", new BytesRef(String.valueOf(year(entry)))),
                new StringField("tag", tag(entry), Field.Store.NO),
                new SortedDocValuesField("tag", new BytesRef(tag(entry)))));
        return fields;
    }

    static int year(Corpus.Entry entry) {
        return Math.floorMod(entry.content().hashCode(), YEARS);
    }

    static String tag(Corpus.Entry entry) {
        return "t" + Math.floorMod(entry.title().hashCode(), TAGS);
    }
}
