package dev.strand.bench;

import dev.strand.analysis.Folding;
import dev.strand.analysis.Word;
import java.util.List;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.TextField;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause.Occur;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermQuery;

/** Lucene's fields and queries for the work. Title and content are one field, which is faster for it than BM25F. */
final class LuceneQueries {

    static final String WORDS = "words";

    private static final int TRIGRAM = 3;

    private LuceneQueries() {}

    static List<IndexableField> fields(Corpus.Entry entry) {
        return List.of(new TextField(WORDS, Tokens.words(entry.values())), grams(entry, TRIGRAM));
    }

    static Query words(String text, Occur occur) {
        BooleanQuery.Builder query = new BooleanQuery.Builder();
        for (Word word : Word.split(text)) {
            query.add(new TermQuery(new Term(WORDS, word.text())), occur);
        }
        return query.build();
    }

    static Query phrase(String text) {
        return new PhraseQuery(WORDS, Word.split(text).stream().map(Word::text).toArray(String[]::new));
    }

    /** A phrase of trigrams, each {@code step} after the last. At 3 it has the fewest that cover the text. */
    static Query substring(String text, int step) {
        int[] folded = Folding.fold(text).codePoints();
        int size = Math.min(TRIGRAM, folded.length);
        PhraseQuery.Builder query = new PhraseQuery.Builder();
        for (int at = 0; at < folded.length - size + step; at += step) {
            int start = Math.min(at, folded.length - size);
            query.add(new Term(gramField(size), new String(folded, start, size)), start);
        }
        return query.build();
    }

    /** One and two characters are single terms, and need no positions. */
    static Field grams(Corpus.Entry entry, int size) {
        FieldType type = new FieldType(TextField.TYPE_NOT_STORED);
        type.setOmitNorms(true);
        type.setIndexOptions(size == TRIGRAM ? IndexOptions.DOCS_AND_FREQS_AND_POSITIONS : IndexOptions.DOCS);
        return new Field(gramField(size), Tokens.grams(entry.values(), size), type);
    }

    private static String gramField(int size) {
        return "grams" + size;
    }
}
