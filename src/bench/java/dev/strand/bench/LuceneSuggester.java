package dev.strand.bench;

import dev.strand.analysis.Folding;
import dev.strand.strings.KeywordTrie;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.suggest.FileDictionary;
import org.apache.lucene.search.suggest.Lookup.LookupResult;
import org.apache.lucene.search.suggest.fst.WFSTCompletionLookup;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Lucene's WFST suggester over the same words, weighted by their document counts. */
final class LuceneSuggester {

    /** Thai starts here, and the other scripts without spaces follow. */
    static final char FIRST_UNSPACED = '\u0E00';

    private final WFSTCompletionLookup lookup = new WFSTCompletionLookup(new ByteBuffersDirectory(), "sort", false);

    LuceneSuggester(KeywordTrie words) throws IOException {
        StringBuilder lines = new StringBuilder();
        words.byKey(0).forEachRemaining(word -> {
            // Lucene refuses a longer entry.
            if (word.key().length < Short.MAX_VALUE / 2) {
                lines.append(word.folded())
                        .append('\t')
                        .append(word.documents())
                        .append('\n');
            }
        });
        lookup.build(new FileDictionary(new StringReader(lines.toString())));
    }

    /** The total is the sum of the counts. */
    Answer suggest(String prefix) throws IOException {
        long counts = 0;
        List<String> words = new ArrayList<>();
        String folded = new String(Folding.fold(prefix).bytes(), StandardCharsets.UTF_8);
        for (LookupResult result : lookup.lookup(folded, false, LuceneIndex.TOP)) {
            counts += result.key.charAt(0) < FIRST_UNSPACED ? result.value : 0;
            words.add(result.key.toString());
        }
        return new Answer(counts, words);
    }
}
