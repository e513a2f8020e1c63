package dev.strand.bench;

import static java.util.stream.Collectors.joining;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Word;
import dev.strand.index.IndexSettings;
import java.io.IOException;
import java.util.List;
import org.apache.lucene.document.TextField;

/** Phrases with {@code language=english}. Lucene indexes the same stems, and no words beside them. */
record StemmedRace(Corpus corpus, Report report) {

    void run() throws IOException {
        StrandEngine strand = Loaded.of(corpus, IndexSettings.DEFAULT.withLanguage(Language.ENGLISH), report)
                .engine();
        try (LuceneIndex lucene = new LuceneIndex(
                corpus,
                entry -> List.of(new TextField(
                        LuceneQueries.WORDS, Tokens.words(List.of(stems(entry.title()), stems(entry.content()))))))) {
            List<String> phrases = new Sampler(corpus).words(1_000);
            Race.Engine inOnePass = text -> lucene.topInOnePass(LuceneQueries.phrase(stems(text)));
            Race.Engine thenCounting = text -> lucene.topThenCount(LuceneQueries.phrase(stems(text)));
            Race.warmUp(phrases, strand::phrase, inOnePass, thenCounting);
            Race.run(report, "stemmedPhraseTop10", phrases, strand::phrase, inOnePass, thenCounting);
        }
    }

    private static String stems(String text) {
        Stemmer stemmer = new Stemmer(Language.ENGLISH);
        return Word.split(text).stream()
                .map(word ->
                        word.hasStem() ? stemmer.terms(word).getFirst().text().substring(1) : word.text())
                .collect(joining(" "));
    }
}
