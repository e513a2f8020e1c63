package dev.strand.bench;

import dev.strand.analysis.Folding;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.search.spell.HighFrequencyDictionary;
import org.apache.lucene.search.suggest.Lookup.LookupResult;
import org.apache.lucene.search.suggest.fst.WFSTCompletionLookup;
import org.apache.lucene.store.ByteBuffersDirectory;

/** Lucene's WFST suggester over the indexed words, weighted by their document counts. */
final class LuceneSuggester {

    private final WFSTCompletionLookup lookup = new WFSTCompletionLookup(new ByteBuffersDirectory(), "sort", false);

    LuceneSuggester(LuceneIndex index) throws IOException {
        lookup.build(new HighFrequencyDictionary(index.searcher().getIndexReader(), LuceneQueries.WORDS, 0));
    }

    /** The total is the sum of the counts. */
    Answer suggest(String prefix) throws IOException {
        long counts = 0;
        List<String> words = new ArrayList<>();
        String folded = new String(Folding.fold(prefix).bytes(), StandardCharsets.UTF_8);
        for (LookupResult result : lookup.lookup(folded, false, LuceneIndex.TOP)) {
            counts += result.value;
            words.add(result.key.toString());
        }
        return new Answer(counts, words);
    }
}
