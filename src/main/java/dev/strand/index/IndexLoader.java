package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Segment;
import dev.strand.problem.Allowance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes an index of stored documents, using saved segments wherever they still fit.
 *
 * <p>A saved segment is trusted for nothing. It stands in for a run of documents only if it holds each of them, byte
 * for byte and in order; whatever else it holds counts as deleted. So one that is stale can cost time, but cannot
 * change an answer.
 */
public final class IndexLoader {

    private final SegmentSizes sizes;
    private final List<LiveSegment> unused;
    private Snapshot snapshot;

    /** Documents that no saved segment has. */
    private final List<Document> pending = new ArrayList<>();

    private long pendingBytes;
    private @Nullable Run run;

    /** Takes over whole segments that were analysed under these settings. */
    public IndexLoader(IndexSettings settings, List<LiveSegment> saved) {
        this(settings, saved, SegmentSizes.DEFAULT);
    }

    IndexLoader(IndexSettings settings, List<LiveSegment> saved, SegmentSizes sizes) {
        this.sizes = sizes;
        this.unused = new ArrayList<>(saved);
        this.snapshot = Snapshot.empty(settings, sizes);
    }

    /** Takes the documents oldest first, each id once. */
    public void add(Document document) {
        if (run != null && run.extendWith(document)) {
            return;
        }
        endRun();
        for (LiveSegment saved : unused) {
            int doc = saved.segment().find(document.id());
            if (doc != Segment.ABSENT && saved.segment().holds(doc, document)) {
                analysePending();
                unused.remove(saved);
                run = new Run(saved, doc);
                return;
            }
        }
        pending.add(document);
        pendingBytes += document.utf8().length;
        if (pendingBytes >= sizes.fine()) {
            analysePending();
        }
    }

    public Index finish() {
        endRun();
        analysePending();
        return new Index(snapshot, sizes);
    }

    private void endRun() {
        if (run != null) {
            snapshot = snapshot.appending(run.saved);
            snapshot = snapshot.without(snapshot.segments().size() - 1, run.deleted);
            run = null;
        }
    }

    private void analysePending() {
        snapshot = snapshot.appending(pending, Allowance.UNLIMITED);
        pending.clear();
        pendingBytes = 0;
    }

    /** A saved segment that the latest documents were found in. */
    private static final class Run {

        private final LiveSegment saved;
        private final DocSet deleted;
        private int last;

        Run(LiveSegment saved, int first) {
            this.saved = saved;
            this.deleted = saved.live().copy();
            this.last = first;
            deleted.remove(first);
        }

        boolean extendWith(Document document) {
            int doc = saved.segment().find(document.id());
            if (doc <= last || !saved.segment().holds(doc, document)) {
                return false;
            }
            deleted.remove(doc);
            last = doc;
            return true;
        }
    }
}
