package dev.strand.cluster.write;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.KeyScan;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.log.Registry;
import dev.strand.problem.Refusal;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Gives the records of a large index their tombstones after it has been deleted, in small transactions between the
 * other writes. The shards have dropped it by then, so the ids come from the log. A new writer starts over.
 */
final class Sweeper implements AutoCloseable {

    /** Tombstones in one transaction. An index with no more records than this needs no sweep. */
    static final int BATCH = 10_000;

    private static final System.Logger LOG = System.getLogger(Sweeper.class.getName());

    private final Writer.Parts parts;
    private final Writer writer;
    private final Loop loop = new Loop("sweeper", Duration.ofMillis(100), this::step);
    private @Nullable KeyScan scan;
    private long lastVersion;

    Sweeper(Writer.Parts parts, Writer writer) {
        this.parts = parts;
        this.writer = writer;
    }

    void start() {
        loop.start();
    }

    @Override
    public void close() {
        loop.close();
        if (loop.hasEnded()) {
            endScan();
        }
    }

    private void step() {
        Registry latest = parts.follower().progress().latest();
        boolean goesOn = false;
        try {
            goesOn = writer.term() != null && !latest.dropped().isEmpty() && sweep(latest);
        } catch (Refusal refusal) {
            LOG.log(Level.DEBUG, "The sweep will start over", refusal);
        } finally {
            if (!goesOn) {
                endScan();
            }
        }
    }

    /** False when an index is done. */
    private boolean sweep(Registry latest) {
        if (scan == null) {
            if (latest.version() < lastVersion) {
                // It may still list the index that was just finished.
                return false;
            }
            IndexEntry index = latest.dropped().iterator().next();
            scan = new KeyScan(parts.clients(), parts.topics(), index, latest.head());
        }
        List<String> ids = scan.next(BATCH);
        Command.Outcome outcome = writer.submit(new Command.Sweep(scan.index().key(), ids, scan.hasEnded()));
        lastVersion = outcome.version();
        return outcome.count() == 0;
    }

    private void endScan() {
        if (scan != null) {
            scan.close();
            scan = null;
        }
    }
}
