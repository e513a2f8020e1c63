package dev.strand.index.vector;

import dev.strand.Internal;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The vectors of one segment's documents, as far as they have come. One thread at a time adds a document's rows, side
 * by side, and then publishes their number. Readers take no lock, and look at no row past that number.
 */
@Internal
public final class Vectors {

    static final int BYTES_PER_DOCUMENT = Integer.BYTES + Long.BYTES;

    private static final int PENDING = -1;
    private static final int NO_ROWS = -2;

    private final Embedder embedder;
    private final int[] firstRows;

    /** What each document's vectors are stored under. */
    private final long[] keys;

    private volatile VectorPage[] pages = {};
    private volatile SignPlanes signs;
    private volatile int rows;
    private volatile int done;

    public Vectors(Embedder embedder, int documents) {
        this.embedder = embedder;
        this.firstRows = new int[documents];
        this.keys = new long[documents];
        this.signs = SignPlanes.empty(embedder.dimensions());
        Arrays.fill(firstRows, PENDING);
    }

    public Embedder embedder() {
        return embedder;
    }

    public boolean isComplete() {
        return done == firstRows.length;
    }

    public boolean isPending(int doc) {
        int published = rows;
        return firstRows[doc] == PENDING || firstRows[doc] >= published;
    }

    /** Takes none for a document that has nothing to embed. */
    public synchronized void add(int doc, long key, List<Direction> directions) {
        if (firstRows[doc] != PENDING) {
            return;
        }
        int row = rows;
        for (Direction direction : directions) {
            pageWithRoomFor(row).set(row % VectorPage.MAX_ROWS, doc, direction);
            if (row == signs.capacity()) {
                signs = signs.grown(row + Math.max(row / 8, firstRows.length - done));
            }
            signs.set(row++, direction);
        }
        keys[doc] = key;
        firstRows[doc] = directions.isEmpty() ? NO_ROWS : rows;
        rows = row;
        done = done + 1;
    }

    /** Gives a document of another segment what one of these has, if that is not pending. */
    public synchronized void copy(int doc, Vectors target, int targetDoc) {
        if (!isPending(doc)) {
            List<Direction> directions = new ArrayList<>();
            for (int row = firstRows[doc]; isOf(doc, row, rows); row++) {
                directions.add(pageOf(row).get(row % VectorPage.MAX_ROWS));
            }
            target.add(targetDoc, keys[doc], directions);
        }
    }

    public synchronized long keyOf(int doc) {
        return keys[doc];
    }

    /** Of its nearest passage, or zero if it has none. */
    public float cosine(int doc, Probe probe) {
        int published = rows;
        float best = isOf(doc, firstRows[doc], published) ? -1 : 0;
        for (int row = firstRows[doc]; isOf(doc, row, published); row++) {
            best = Math.max(best, probe.cosine(pageOf(row), row % VectorPage.MAX_ROWS));
        }
        return best;
    }

    /** Of the rows that it has now. */
    public Measurement measure(Probe probe, Deadline deadline) {
        int published = rows;
        if (embedder.dimensions() >= Probe.MIN_FOR_SIGNS) {
            return new Measurement(this, published, probe.distancesIn(signs));
        }
        int[] distances = new int[published];
        for (int row = 0; row < published; row++) {
            deadline.checkNowAndThen();
            distances[row] =
                    Math.round((1 - probe.cosine(pageOf(row), row % VectorPage.MAX_ROWS)) * Probe.STEPS_OF_A_COSINE);
        }
        return new Measurement(this, published, new Distances.Listed(distances));
    }

    public long memoryBytes() {
        VectorPage[] all = pages;
        long capacity = all.length == 0 ? 0 : (all.length - 1L) * VectorPage.MAX_ROWS + all[all.length - 1].capacity();
        return capacity * VectorPage.bytesPerRow(embedder.dimensions())
                + (long) firstRows.length * BYTES_PER_DOCUMENT
                + signs.memoryBytes();
    }

    int firstRowOf(int doc) {
        return firstRows[doc];
    }

    int docOf(int row) {
        return pageOf(row).docs()[row % VectorPage.MAX_ROWS];
    }

    boolean isOf(int doc, int row, int published) {
        return row >= 0 && row < published && docOf(row) == doc;
    }

    private VectorPage pageOf(int row) {
        return pages[row >>> VectorPage.SHIFT];
    }

    /** A new page has a row for each document that is still to come, so a small segment has a small one. */
    private VectorPage pageWithRoomFor(int row) {
        int number = row >>> VectorPage.SHIFT;
        int used = row % VectorPage.MAX_ROWS;
        if (used == 0 || used == pages[number].capacity()) {
            int capacity = Math.min(VectorPage.MAX_ROWS, Math.max(2 * used, used + firstRows.length - done));
            VectorPage[] more = Arrays.copyOf(pages, number + 1);
            more[number] = used == 0 ? VectorPage.empty(embedder.dimensions(), capacity) : more[number].grown(capacity);
            pages = more;
        }
        return pages[number];
    }
}
