package dev.strand.index;

import dev.strand.document.Document;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.FieldNorms;
import dev.strand.index.segment.Segment;
import dev.strand.strings.KeywordTrie;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** An index at one moment. Immutable: a write returns a new snapshot that shares nearly all with this one. */
public final class Snapshot {

    private final IndexSettings settings;
    private final SegmentSizes sizes;
    private final List<LiveSegment> segments;
    private final Statistics statistics;
    private final int documentCount;

    /** Filled on demand. Readers may race to write an entry, but they write equal immutable values. */
    private final @Nullable FieldNorms[] norms;

    private Snapshot(IndexSettings settings, SegmentSizes sizes, List<LiveSegment> segments, Statistics statistics) {
        this.settings = settings;
        this.sizes = sizes;
        this.segments = segments.stream().filter(segment -> segment.size() > 0).toList();
        this.statistics = statistics;
        this.documentCount = segments.stream().mapToInt(LiveSegment::size).sum();
        this.norms = new FieldNorms[this.segments.size()];
    }

    static Snapshot empty(IndexSettings settings, SegmentSizes sizes) {
        return new Snapshot(settings, sizes, List.of(), Statistics.EMPTY);
    }

    public IndexSettings settings() {
        return settings;
    }

    /** Oldest first. */
    public List<LiveSegment> segments() {
        return segments;
    }

    public KeywordTrie words() {
        return statistics.words();
    }

    public int documentCount() {
        return documentCount;
    }

    /** How many searched fields the documents have between them. */
    public int fieldCount() {
        return statistics.fields().size();
    }

    public FieldNorms norms(int segment) {
        FieldNorms known = norms[segment];
        if (known == null) {
            known = new FieldNorms(segments.get(segment).segment().fields(), statistics::totals);
            norms[segment] = known;
        }
        return known;
    }

    public @Nullable Document get(String id) {
        for (LiveSegment segment : segments) {
            int doc = segment.find(id);
            if (doc != Segment.ABSENT) {
                return segment.segment().document(doc);
            }
        }
        return null;
    }

    /** The documents, oldest write first, each copied out when it is reached. */
    public Stream<Document> documents() {
        return StreamSupport.stream(Spliterators.spliterator(new DocumentIterator(segments), documentCount, 0), false);
    }

    /** An estimate of the heap that this snapshot holds. */
    public long memoryBytes() {
        return words().memoryBytes()
                + segments.stream().mapToLong(LiveSegment::memoryBytes).sum();
    }

    /** After adding documents. Each replaces any earlier one with its id, in the index or in the list. */
    public Snapshot with(List<Document> documents) {
        Map<String, Document> latest = new LinkedHashMap<>();
        for (Document document : documents) {
            latest.remove(document.id());
            latest.put(document.id(), document);
        }
        return without(latest.keySet()).appending(List.copyOf(latest.values()));
    }

    /** After deleting the documents with these ids. An id that is not there is passed over. */
    public Snapshot without(Collection<String> ids) {
        List<LiveSegment> remaining = new ArrayList<>(segments);
        Statistics reduced = statistics;
        for (int i = 0; i < segments.size(); i++) {
            LiveSegment segment = segments.get(i);
            DocSet deleted = find(ids, segment);
            if (deleted != null) {
                remaining.set(i, segment.without(deleted));
                for (Segment removed : analyse(segment.documents(deleted))) {
                    reduced = reduced.minus(removed);
                }
            }
        }
        return new Snapshot(settings, sizes, remaining, reduced);
    }

    /** Under other settings. If they analyse differently, every document is analysed again. */
    public Snapshot withSettings(IndexSettings changed) {
        if (changed.analysesLike(settings)) {
            List<LiveSegment> kept = segments.stream()
                    .map(segment -> changed.substringIndex() ? segment : segment.withSubstrings(null))
                    .toList();
            return new Snapshot(changed, sizes, kept, statistics);
        }
        Snapshot rebuilt = empty(changed, sizes);
        for (LiveSegment segment : segments) {
            rebuilt = rebuilt.appending(segment.documents());
        }
        return rebuilt;
    }

    /** With the same live documents in other segments. */
    Snapshot rearranged(List<LiveSegment> rearranged) {
        return new Snapshot(settings, sizes, rearranged, statistics);
    }

    private Snapshot appending(List<Document> documents) {
        List<LiveSegment> extended = new ArrayList<>(segments);
        Statistics increased = statistics;
        for (Segment added : analyse(documents)) {
            extended.add(LiveSegment.fresh(added));
            increased = increased.plus(added);
        }
        return new Snapshot(settings, sizes, extended, increased);
    }

    private List<Segment> analyse(List<Document> documents) {
        return sizes.split(documents).parallelStream()
                .map(part -> Segment.of(part, settings))
                .toList();
    }

    private static @Nullable DocSet find(Collection<String> ids, LiveSegment segment) {
        DocSet found = null;
        for (String id : ids) {
            int doc = segment.find(id);
            if (doc != Segment.ABSENT) {
                found = found == null ? DocSet.none(segment.segment().size()) : found;
                found.add(doc);
            }
        }
        return found;
    }
}
