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

    private static final int QUERIES = 1_000;
    private static final int SCANS = 30;

    private final Corpus corpus;
    private final Report report;
    private final Sampler sampler;

    SearchSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
        this.sampler = new Sampler(corpus);
    }

    void run() throws IOException {
        StrandEngine strand = new StrandEngine(IndexSettings.DEFAULT);
        strand.add(corpus.documents());
        strand.optimize();
        report.note(
                "%d documents in %d segments, JDK %s",
                corpus.entries().size(), strand.snapshot().segments().size(), Runtime.version());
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
                    new LuceneSuggester(lucene)::suggest);
        }
        Scans scans = new Scans(corpus);
        Race.run(report, "scan", substrings.subList(0, SCANS), scans::kmp, scans::indexOf);
    }

    private void ranked(
            String key, List<String> queries, LuceneIndex lucene, Race.Engine strand, Function<String, Query> parser)
            throws IOException {
        Race.run(
                report,
                key,
                queries,
                strand,
                text -> lucene.topInOnePass(parser.apply(text)),
                text -> lucene.topThenCount(parser.apply(text)));
    }
}
