package dev.strand.index.vector;

import dev.strand.Internal;

/** How far the documents of one segment are from a probe. Each is as near as its nearest passage. */
@Internal
public final class Measurement {

    /** The distance of a document without a vector. */
    public static final int FAR = Integer.MAX_VALUE;

    /** Told of documents that are no further than its bar, which it may lower. */
    public interface Collector {

        int bar();

        void offer(int doc, int distance);
    }

    private final Vectors vectors;
    private final int rows;
    private final Distances distances;

    Measurement(Vectors vectors, int rows, Distances distances) {
        this.vectors = vectors;
        this.rows = rows;
        this.distances = distances;
    }

    public int distanceOf(int doc) {
        int least = FAR;
        for (int row = vectors.firstRowOf(doc); vectors.isOf(doc, row, rows); row++) {
            least = Math.min(least, distances.of(row));
        }
        return least;
    }

    /** Offers each document once at most. */
    public void scan(Collector collector) {
        int doc = -1;
        int least = FAR;
        for (int block = 0; block * Long.SIZE < rows; block++) {
            for (long near = distances.within(block, collector.bar()); near != 0; near &= near - 1) {
                int row = block * Long.SIZE + Long.numberOfTrailingZeros(near);
                if (row >= rows) {
                    break;
                }
                if (vectors.docOf(row) != doc) {
                    offer(doc, least, collector);
                    doc = vectors.docOf(row);
                    least = FAR;
                }
                least = Math.min(least, distances.of(row));
            }
        }
        offer(doc, least, collector);
    }

    private static void offer(int doc, int distance, Collector collector) {
        if (distance <= collector.bar()) {
            collector.offer(doc, distance);
        }
    }
}
