package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.FieldNames;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.FieldNorms;
import dev.strand.index.segment.FieldTotals;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SubstringIndex;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Vectors;
import dev.strand.problem.Allowance;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Residence;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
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
    private final Lexicon lexicon;
    private final int documentCount;
    private final boolean isPartial;

    /** Filled on demand. Readers may race to write an entry, but they write equal immutable values. */
    private final @Nullable FieldNorms[] norms;

    /** The last result of {@link #amid}, whose norms are worth keeping. */
    private volatile @Nullable Snapshot amid;

    private Snapshot(IndexSettings settings, SegmentSizes sizes, List<LiveSegment> segments, Statistics statistics) {
        this(settings, sizes, segments, statistics, new Lexicon(List.of(statistics.words())));
    }

    private Snapshot(
            IndexSettings settings,
            SegmentSizes sizes,
            List<LiveSegment> segments,
            Statistics statistics,
            Lexicon lexicon) {
        this.lexicon = lexicon;
        this.settings = settings;
        this.sizes = sizes;
        this.segments = segments.stream().filter(segment -> segment.size() > 0).toList();
        this.statistics = statistics;
        this.documentCount = segments.stream().mapToInt(LiveSegment::size).sum();
        this.norms = new FieldNorms[this.segments.size()];
        this.isPartial = false;
    }

    /** It keeps even the empty segments, and so can share the norms. */
    private Snapshot(Snapshot whole, List<LiveSegment> narrowed) {
        this.lexicon = whole.lexicon;
        this.settings = whole.settings;
        this.sizes = whole.sizes;
        this.segments = narrowed;
        this.statistics = whole.statistics;
        this.documentCount = narrowed.stream().mapToInt(LiveSegment::size).sum();
        this.norms = whole.norms;
        this.isPartial = true;
    }

    public static Snapshot empty(IndexSettings settings) {
        return empty(settings, SegmentSizes.DEFAULT);
    }

    static Snapshot empty(IndexSettings settings, SegmentSizes sizes) {
        return new Snapshot(settings, sizes, List.of(), Statistics.EMPTY);
    }

    /**
     * One or more shards as one snapshot, which is only to be searched. Its segments are not in the order of their
     * documents' ages, and its words are in its {@link #lexicon}.
     */
    @Internal
    public static Snapshot across(List<Snapshot> shards) {
        Snapshot first = shards.get(0);
        Map<String, FieldTotals> fields = new HashMap<>();
        shards.forEach(
                shard -> shard.fieldTotals().forEach((name, some) -> fields.merge(name, some, FieldTotals::plus)));
        return shards.size() == 1
                ? first
                : new Snapshot(
                        first.settings,
                        first.sizes,
                        shards.stream()
                                .flatMap(shard -> shard.segments.stream())
                                .toList(),
                        new Statistics(KeywordTrie.EMPTY, fields),
                        new Lexicon(shards.stream().map(Snapshot::words).toList()));
    }

    /** As if all but these documents were deleted. It is only to be searched, and its lexicon is still the whole's. */
    @Internal
    public Snapshot only(Matches visible) {
        List<LiveSegment> narrowed = new ArrayList<>();
        for (LiveSegment whole : segments) {
            DocSet docs = DocSet.none(whole.segment().size());
            docs.addAll(visible.in(narrowed.size()));
            narrowed.add(new LiveSegment(whole.segment(), docs, docs.size(), whole.sourceBytes(), whole.substrings()));
        }
        return new Snapshot(this, narrowed);
    }

    /** Whether it was made by {@link #only}. */
    @Internal
    public boolean isPartial() {
        return isPartial;
    }

    /** Whether a document's age is its {@link Document#seq}, and not its place. */
    @Internal
    public boolean isInterleaved() {
        return lexicon.tries().size() > 1;
    }

    @Internal
    public Lexicon lexicon() {
        return lexicon;
    }

    public IndexSettings settings() {
        return settings;
    }

    /** Oldest first. */
    public List<LiveSegment> segments() {
        return segments;
    }

    public KeywordTrie words() {
        if (isInterleaved()) {
            throw new IllegalStateException("The words of several shards are in the lexicon");
        }
        return statistics.words();
    }

    public int documentCount() {
        return documentCount;
    }

    /** How many searched fields the documents have between them. */
    public int fieldCount() {
        return statistics.fields().size();
    }

    public Map<String, FieldTotals> fieldTotals() {
        return Collections.unmodifiableMap(statistics.fields());
    }

    /** A shard as it is to be searched: with the fields and lengths of the whole index. */
    public Snapshot amid(Map<String, FieldTotals> fieldTotals) {
        Snapshot shard = amid;
        if (shard == null || !shard.statistics.fields().equals(fieldTotals)) {
            shard = new Snapshot(
                    settings, sizes, segments, new Statistics(statistics.words(), Map.copyOf(fieldTotals)), lexicon);
            amid = shard;
        }
        return shard;
    }

    /** Whether some document has that field, or one nested in it, among those that are searched. */
    public boolean hasSearchedField(String name) {
        return statistics.fields().containsKey(name)
                || statistics.fields().keySet().stream().anyMatch(FieldNames.of(List.of(name))::covers);
    }

    public FieldNorms norms(int segment) {
        FieldNorms known = norms[segment];
        if (known == null) {
            known = segments.get(segment).segment().norms(statistics::totals, true);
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
        return StreamSupport.stream(Spliterators.spliterator(documentsFrom(0), documentCount, 0), false);
    }

    /** The same, from a {@link Document#seq} on. */
    public Iterator<Document> documentsFrom(long seq) {
        return new DocumentIterator(segments, seq);
    }

    /** An estimate of the heap that this snapshot holds. */
    public long memoryBytes() {
        return words().memoryBytes()
                + vectorBytes(false)
                + segments.stream().mapToLong(LiveSegment::memoryBytes).sum();
    }

    /** What filters, facets and sorting hold on top of that, and give up when the heap is short. */
    public long columnBytes() {
        return segments.stream()
                .mapToLong(live -> live.segment().columns().memoryBytes())
                .sum();
    }

    /**
     * {@link #memoryBytes} once the vectors and suffix arrays that are still to come have been built, and all are in
     * files.
     */
    public long eventualMemoryBytes() {
        long bytes = memoryBytes() - unsavedSuffixBytes() - vectorBytes(false) + vectorBytes(true);
        for (LiveSegment segment : segments) {
            boolean toBeSealed = settings.substringIndex() && segment.substrings() == null;
            bytes += toBeSealed ? segment.segment().substringTableBytes() : 0;
        }
        return bytes;
    }

    @Internal
    public long unsavedSuffixBytes() {
        return segments.stream().mapToLong(LiveSegment::unsavedSuffixBytes).sum();
    }

    /** What is read from files, and is no part of {@link #memoryBytes}. */
    @Internal
    public long mappedBytes() {
        return segments.stream()
                .flatMap(segment -> Stream.ofNullable(segment.substrings()))
                .map(SubstringIndex::residence)
                .filter(Residence::isMapped)
                .mapToLong(Residence::bytes)
                .sum();
    }

    /** After adding documents. Each replaces any earlier one with its id, in the index or in the list. */
    public Snapshot with(List<Document> documents) {
        return with(documents, Allowance.UNLIMITED);
    }

    /** The same, refused if it needs more heap than is allowed. */
    public Snapshot with(List<Document> documents, Allowance allowance) {
        Map<String, Document> latest = new LinkedHashMap<>();
        for (Document document : documents) {
            latest.remove(document.id());
            latest.put(document.id(), document);
        }
        return without(latest.keySet()).appending(List.copyOf(latest.values()), allowance);
    }

    /** After deleting the documents with these ids. An id that is not there is passed over. */
    public Snapshot without(Collection<String> ids) {
        Snapshot reduced = this;
        // From the end, because a segment that is emptied drops out.
        for (int i = segments.size() - 1; i >= 0; i--) {
            DocSet deleted = find(ids, segments.get(i));
            reduced = deleted == null ? reduced : reduced.without(i, deleted);
        }
        return reduced;
    }

    /** Under other settings. If they analyse differently, every document is analysed again. */
    public Snapshot withSettings(IndexSettings changed, Allowance allowance) {
        if (changed.analysisKey().equals(settings.analysisKey())) {
            List<LiveSegment> kept = segments.stream()
                    .map(segment -> changed.substringIndex() ? segment : segment.withSubstrings(null))
                    .toList();
            return new Snapshot(changed, sizes, kept, statistics);
        }
        Snapshot rebuilt = empty(changed, sizes);
        for (LiveSegment segment : segments) {
            rebuilt = rebuilt.appending(segment.documents(), allowance);
        }
        return rebuilt;
    }

    Snapshot cleared() {
        return empty(settings, sizes);
    }

    /** With the same live documents in other segments. */
    Snapshot rearranged(List<LiveSegment> rearranged) {
        return new Snapshot(settings, sizes, rearranged, statistics);
    }

    /** With documents whose ids are all new. */
    Snapshot appending(List<Document> documents, Allowance allowance) {
        List<Segment> parts = sizes.split(documents).parallelStream()
                .map(part -> Segment.of(part, settings, allowance))
                .toList();
        Snapshot extended = this;
        for (Segment part : parts) {
            long before = extended.words().memoryBytes();
            allowance.take(part.keywordBytes());
            extended = extended.appending(LiveSegment.fresh(part));
            allowance.take(extended.words().memoryBytes() - before - part.keywordBytes());
        }
        return extended;
    }

    /** With a whole segment, none of whose documents is deleted. */
    Snapshot appending(LiveSegment added) {
        List<LiveSegment> extended = new ArrayList<>(segments);
        extended.add(added);
        return new Snapshot(settings, sizes, extended, statistics.plus(added.segment()));
    }

    /** After deleting documents of one segment. */
    Snapshot without(int segment, DocSet deleted) {
        Statistics reduced = statistics;
        for (List<Document> part : sizes.splitFinely(segments.get(segment).documents(deleted))) {
            reduced = reduced.minus(Segment.of(part, settings, Allowance.UNLIMITED));
        }
        List<LiveSegment> remaining = new ArrayList<>(segments);
        remaining.set(segment, segments.get(segment).without(deleted));
        return new Snapshot(settings, sizes, remaining, reduced);
    }

    /** The estimate also holds once they are there, so that the same data is always given the same room. */
    private long vectorBytes(boolean eventually) {
        Embedder embedder = settings.embedder();
        long bytes = 0;
        for (LiveSegment live : embedder == null ? List.<LiveSegment>of() : segments) {
            Segment segment = live.segment();
            Vectors vectors = segment.vectorsFrom(embedder);
            bytes += Math.max(
                    vectors == null ? 0 : vectors.memoryBytes(),
                    eventually && embedder != null ? embedder.bytesFor(segment.size(), segment.sourceBytes()) : 0);
        }
        return bytes;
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
