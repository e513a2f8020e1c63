package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.column.ValueKey;
import org.jspecify.annotations.Nullable;

/**
 * A numeric field as the postings of a word that every document has, the more often the more popular it is. Ranking
 * then bounds it and prunes by it as by any other word. The frequency is the value's square root.
 */
@Internal
public final class Popularity {

    /** Logarithms are added up as whole numbers of this unit, so that their order does not show in the sum. */
    private static final double LOG_UNIT = 1.0 / 4_096;

    /** Leaves room in a float for a product with any weight. */
    private static final double MAX_VALUE = 1e40;

    private record Sum(DocSet live, long logs) {}

    private final float[] frequencies;
    private final Postings postings;
    private final long allLogs;

    /** A snapshot's live set never changes, so the sum holds until the next delete. */
    private volatile @Nullable Sum latest;

    /** A document without a number counts as zero, and an array as its highest. */
    Popularity(Column column, int documents) {
        int[] docs = new int[documents];
        long logs = 0;
        frequencies = new float[documents];
        for (int doc = 0; doc < documents; doc++) {
            docs[doc] = doc;
            frequencies[doc] = frequency(column.size() == 0 ? 0 : highest(column, doc));
            logs += log(frequencies[doc]);
        }
        allLogs = logs;
        postings = Postings.lasting(docs, frequencies, documents);
    }

    public Postings postings() {
        return postings;
    }

    /** This segment's share of the sum that {@link #typical} takes. */
    public long logsOf(DocSet live) {
        Sum known = latest;
        if (known == null || known.live != live) {
            long logs = allLogs;
            DocSet deleted = live.complement(frequencies.length);
            for (int doc = deleted.next(0); doc != DocSet.END; doc = deleted.next(doc + 1)) {
                logs -= log(frequencies[doc]);
            }
            known = new Sum(live, logs);
            latest = known;
        }
        return known.logs;
    }

    /** The geometric mean of an index's frequencies, which a few huge values do not move. */
    public static float typical(long logs, int documents) {
        return (float) StrictMath.exp(LOG_UNIT * logs / Math.max(1, documents));
    }

    long memoryBytes() {
        return (long) frequencies.length * (Float.BYTES + 1);
    }

    private static double highest(Column column, int doc) {
        Lists values = column.valuesOfDocs();
        for (int i = values.starts()[doc + 1] - 1; i >= values.starts()[doc]; i--) {
            if (values.items()[i] < column.firstDate()) {
                return Double.parseDouble(ValueKey.number(column.keys().get(values.items()[i])));
            }
        }
        return 0;
    }

    /** Positive, finite, and rising with the value, below zero too. */
    private static float frequency(double value) {
        double root = Math.sqrt(1 + Math.min(Math.abs(value), MAX_VALUE));
        return (float) (value < 0 ? 1 / root : root);
    }

    private static long log(float frequency) {
        return Math.round(StrictMath.log(frequency) / LOG_UNIT);
    }
}
