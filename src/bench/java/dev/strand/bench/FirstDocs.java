package dev.strand.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.lucene.search.DocIdStream;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** Keeps the first matches of one Lucene segment, and counts the rest in bulk where Lucene can. */
final class FirstDocs extends SimpleCollector {

    private final int[] docs = new int[LuceneIndex.TOP];
    private int total;

    @Override
    public void collect(int doc) {
        if (total < docs.length) {
            docs[total] = doc;
        }
        total++;
    }

    @Override
    public void collect(DocIdStream stream) throws IOException {
        if (total < docs.length) {
            stream.forEach(this::collect);
        } else {
            total += stream.count();
        }
    }

    @Override
    public ScoreMode scoreMode() {
        return ScoreMode.COMPLETE_NO_SCORES;
    }

    int total() {
        return total;
    }

    IntStream docs() {
        return Arrays.stream(docs, 0, Math.min(total, docs.length));
    }
}
