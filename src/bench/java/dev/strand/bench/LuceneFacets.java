package dev.strand.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SortedDocValues;
import org.apache.lucene.search.ScoreMode;
import org.apache.lucene.search.SimpleCollector;

/** Counts the ordinals of some fields over one segment's matches, which is the core of Lucene's facet module. */
final class LuceneFacets extends SimpleCollector {

    private final List<String> fields;
    private final FirstDocs first = new FirstDocs();
    private final SortedDocValues[] values;
    private final int[][] counts;

    LuceneFacets(List<String> fields) {
        this.fields = fields;
        this.values = new SortedDocValues[fields.size()];
        this.counts = new int[fields.size()][];
    }

    @Override
    protected void doSetNextReader(LeafReaderContext segment) throws IOException {
        for (int i = 0; i < values.length; i++) {
            values[i] = DocValues.getSorted(segment.reader(), fields.get(i));
            counts[i] = new int[values[i].getValueCount()];
        }
    }

    @Override
    public void collect(int doc) throws IOException {
        first.collect(doc);
        for (int i = 0; i < values.length; i++) {
            if (values[i].advanceExact(doc)) {
                counts[i][values[i].ordValue()]++;
            }
        }
    }

    @Override
    public ScoreMode scoreMode() {
        return ScoreMode.COMPLETE_NO_SCORES;
    }

    /** The matches plus the counts of each field's top ten, and those values. Uses the counts up. */
    Answer answer() {
        long total = first.total();
        List<String> top = new ArrayList<>();
        for (int i = 0; i < values.length; i++) {
            for (int rank = 0; rank < LuceneIndex.TOP; rank++) {
                int best = 0;
                for (int ordinal = 1; ordinal < counts[i].length; ordinal++) {
                    best = counts[i][ordinal] > counts[i][best] ? ordinal : best;
                }
                if (counts[i][best] > 0) {
                    total += counts[i][best];
                    top.add(valueOf(i, best));
                    counts[i][best] = 0;
                }
            }
        }
        return new Answer(total, top);
    }

    private String valueOf(int field, int ordinal) {
        try {
            return values[field].lookupOrd(ordinal).utf8ToString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
