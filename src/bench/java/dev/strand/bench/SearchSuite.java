package dev.strand.bench;

import dev.strand.index.IndexSettings;
import dev.strand.query.words.WordOptions.Match;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.Query;

/** Words, phrases, substrings and completion, beside Lucene. */
final class SearchSuite {

    private static final int QUERIES = Integer.getInteger("bench.count", 1_000);
    private static final int SCANS = 30;

    private final Corpus corpus;
    private final Report report;
    private final Sampler sampler;

    SearchSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
        this.sampler = new Sampler(corpus);
    }

    /** Compares the whole corpus with its first tenth, and then runs the suite on the whole. */
    static void withGrowth(Corpus corpus, Report report) throws IOException {
        Corpus tenth = new Corpus(corpus.entries().subList(0, corpus.entries().size() / 10));
        double[] before = Loaded.of(tenth, IndexSettings.DEFAULT, report).costs();
        Loaded whole = Loaded.of(corpus, IndexSettings.DEFAULT, report);
        double[] after = whole.costs();
        for (int i = 0; i < after.length; i++) {
            report.ratio(
                    Loaded.COSTS.get(i),
                    after[i] / before[i],
                    "times the tenth's: %.1f against %.1f",
                    after[i],
                    before[i]);
        }
        new SearchSuite(corpus, report).race(whole.engine());
    }

    void run() throws IOException {
        double without = Loaded.of(corpus, IndexSettings.DEFAULT.withSubstringIndex(false), report)
                .seconds();
        Loaded whole = Loaded.of(corpus, IndexSettings.DEFAULT, report);
        report.ratio("loadWithSuffixArrays", whole.seconds() / without, "times as long as without them");
        report.ratio("heapOverInput", (double) whole.heapBytes() / corpus.ndjsonBytes(), "times the NDJSON");
        race(whole.engine());
    }

    private void race(StrandEngine strand) throws IOException {
        String file = System.getProperty("bench.queries", "");
        List<String> words = file.isEmpty() ? sampler.words(QUERIES) : Files.readAllLines(Path.of(file));
        List<String> substrings = sampler.substrings(QUERIES, 4, 16);
        try (LuceneIndex lucene = new LuceneIndex(corpus, LuceneQueries::fields)) {
            ranked(
                    "anyTop10",
                    words,
                    lucene,
                    text -> strand.words(text, Match.ANY),
                    text -> LuceneQueries.words(text, Occur.SHOULD));
            ranked(
                    "allTop10",
                    words,
                    lucene,
                    text -> strand.words(text, Match.ALL),
                    text -> LuceneQueries.words(text, Occur.MUST));
            ranked("phraseTop10", words, lucene, strand::phrase, LuceneQueries::phrase);
            Race.run(
                    report,
                    "substring",
                    substrings,
                    strand::substring,
                    text -> lucene.firstInOnePass(LuceneQueries.substring(text, 3)),
                    text -> lucene.firstInOnePass(LuceneQueries.substring(text, 1)));
            Race.run(
                    report,
                    "autocomplete",
                    sampler.prefixes(QUERIES, 1, 5),
                    strand::suggest,
                    new LuceneSuggester(strand.snapshot().words())::suggest);
        }
        Scans scans = new Scans(corpus);
        Race.run(report, "scan", substrings.subList(0, SCANS), scans::kmp, scans::indexOf);
    }

    private void ranked(
            String key, List<String> queries, LuceneIndex lucene, Race.Engine strand, Function<String, Query> parser)
            throws IOException {
        Race.Engine inOnePass = text -> lucene.topInOnePass(parser.apply(text));
        Race.Engine thenCounting = text -> lucene.topThenCount(parser.apply(text));
        Race.warmUp(queries, strand, inOnePass, thenCounting);
        Race.run(report, key, queries, strand, inOnePass, thenCounting);
    }
}
