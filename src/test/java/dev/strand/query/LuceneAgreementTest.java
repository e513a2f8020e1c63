package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Corpus;
import dev.strand.index.Hit;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordOptions.Match;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.core.WhitespaceTokenizer;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.StringField;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;

class LuceneAgreementTest {

    private static final int IDS = 1_000;

    @Duel
    void wordsAndPhrasesMatchTheSameDocuments(Dice dice) throws IOException {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(dice, IDS, corpus::document);
        for (int step = 0; step < 60; step++) {
            churn.step();
        }
        try (DirectoryReader reader =
                DirectoryReader.open(indexInLucene(churn.twin().documents()))) {
            IndexSearcher lucene = new IndexSearcher(reader);
            for (int round = 0; round < 200; round++) {
                List<String> phrases = dice.list(1, 3, () -> corpus.words(1, dice.pick(List.of(1, 3))));
                Match match = dice.pick(List.of(Match.ALL, Match.ANY));
                String text = "\"" + String.join("\" \"", phrases) + "\"";
                Results results =
                        new Search(churn.snapshot()).page(0, IDS).words(text, WordOptions.DEFAULT.with(match));
                assertThat(results.hits().stream().map(Hit::id).sorted().toList())
                        .as(text)
                        .isEqualTo(matches(lucene, phrases, match));
            }
        }
    }

    private static List<String> matches(IndexSearcher lucene, List<String> phrases, Match match) throws IOException {
        BooleanQuery.Builder query = new BooleanQuery.Builder();
        phrases.forEach(phrase ->
                query.add(new PhraseQuery("text", phrase.split(" ")), match == Match.ALL ? Occur.MUST : Occur.SHOULD));
        List<String> ids = new ArrayList<>();
        for (ScoreDoc hit : lucene.search(query.build(), IDS).scoreDocs) {
            ids.add(lucene.storedFields().document(hit.doc).get("id"));
        }
        return ids.stream().sorted().toList();
    }

    private static Directory indexInLucene(List<Document> documents) throws IOException {
        Directory directory = new ByteBuffersDirectory();
        try (IndexWriter writer = new IndexWriter(directory, new IndexWriterConfig(new SeparateValues()))) {
            for (Document document : documents) {
                List<Field> fields = new ArrayList<>(List.of(new StringField("id", document.id(), Field.Store.YES)));
                Json.values(document.json())
                        .forEach(value -> fields.add(new TextField("text", value.text(), Field.Store.NO)));
                writer.addDocument(fields);
            }
        }
        return directory;
    }

    private static final class SeparateValues extends Analyzer {

        @Override
        protected TokenStreamComponents createComponents(String field) {
            return new TokenStreamComponents(new WhitespaceTokenizer());
        }

        @Override
        public int getPositionIncrementGap(String field) {
            return 1;
        }
    }
}
