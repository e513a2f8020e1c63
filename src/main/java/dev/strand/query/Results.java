package dev.strand.query;

import dev.strand.Internal;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.SegmentHit;
import dev.strand.index.segment.Prefetch;
import dev.strand.query.filter.Ordering;
import dev.strand.query.filter.Stats;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.Correction;
import dev.strand.query.words.Relevance;
import dev.strand.query.words.Understanding;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a search found. */
public final class Results {

    /** The documents of a longer page would not stay in the cache. */
    private static final int MAX_FETCHED = 100;

    private final int total;
    private final List<Hit> hits;
    private final @Nullable Summary summary;
    private Map<String, List<ValueCount>> facets;
    private Map<String, Stats> stats;
    private final FieldCheck fieldCheck;
    private final IndexSettings settings;
    private List<Ordering> order = List.of();
    private long occurrences;
    private FieldCheck.@Nullable Warning caveat;
    private Understanding understanding = Understanding.AS_TYPED;
    private Supplier<Relevance> relevance = () -> Relevance.UNRANKED;
    private ToIntFunction<Hit> preferences = hit -> 0;
    private BiConsumer<Hit, Highlights> highlighter = (hit, highlights) -> {};

    /** Takes null if nothing is to be counted. */
    Results(
            int total,
            List<? extends Hit> hits,
            @Nullable Summary summary,
            int facetLimit,
            FieldCheck fieldCheck,
            IndexSettings settings) {
        this.settings = settings;
        this.total = total;
        this.hits = Collections.unmodifiableList(hits);
        this.summary = summary;
        this.facets = summary == null ? Map.of() : summary.top(facetLimit);
        this.stats = summary == null ? Map.of() : summary.stats();
        this.fieldCheck = fieldCheck;
    }

    /** How many documents match, exactly, or how many groups if the hits are distinct. */
    public int total() {
        return total;
    }

    /** How often a substring occurs in them. Zero for other searches. */
    public long occurrences() {
        return occurrences;
    }

    /** The page that was asked for. */
    public List<Hit> hits() {
        return hits;
    }

    /** The same, for one who is about to read their documents. */
    @Internal
    public List<Hit> fetchedHits() {
        if (hits.size() > MAX_FETCHED) {
            return hits;
        }
        List<SegmentHit> own = new ArrayList<>();
        for (Hit hit : hits) {
            if (hit instanceof SegmentHit inSegment) {
                own.add(inSegment);
            }
        }
        Prefetch.sources(own);
        return hits;
    }

    /** For each field that was asked for, its commonest values over all matches. */
    public Map<String, List<ValueCount>> facets() {
        return facets;
    }

    /** The same with all values, which are counted now. */
    public Map<String, ValueCounts> facetCounts() {
        return summary == null ? Map.of() : summary.all();
    }

    /** For adding up shards. Only of a search that counts something. */
    @Internal
    public Summary summary() {
        return Objects.requireNonNull(summary);
    }

    @Internal
    public Map<String, Stats> stats() {
        return stats;
    }

    @Internal
    public FieldCheck fieldCheck() {
        return fieldCheck;
    }

    /** The same search's results, with its corrections and its way of highlighting, as other shards found them. */
    public Results asFound(
            int total, long occurrences, List<? extends Hit> hits, Map<String, List<ValueCount>> facets) {
        return asFound(total, occurrences, hits, facets, Map.of(), FieldCheck.PASSED);
    }

    @Internal
    public Results asFound(
            int total,
            long occurrences,
            List<? extends Hit> hits,
            Map<String, List<ValueCount>> facets,
            Map<String, Stats> stats,
            FieldCheck fieldCheck) {
        Results found = new Results(total, hits, null, 0, fieldCheck, settings);
        found.facets = facets;
        found.stats = stats;
        return found.orderedBy(order)
                .ofWords(understanding, relevance, preferences, highlighter)
                .ofSubstring(occurrences, highlighter);
    }

    public List<Correction> corrections() {
        return understanding.corrections();
    }

    /** The whole query as it was best understood, if that differs from what was typed. */
    public @Nullable String didYouMean() {
        return understanding.didYouMean();
    }

    /** How many of the query's words the hits lack. Only a best match lacks any. */
    public int missingWords() {
        return understanding.missingWords();
    }

    /** Of hits with equal scores, the one for which this is higher comes first. For merging shards. */
    @Internal
    public int preferencesMetBy(Hit hit) {
        return preferences.applyAsInt(hit);
    }

    /** Reads a hit's document, to find where it matches. */
    public Highlights highlight(Hit hit, OffsetUnit unit, boolean withSnippets) {
        Highlights highlights = new Highlights(unit, withSnippets, Highlights.MAX_LISTED);
        highlighter.accept(hit, highlights);
        return highlights;
    }

    /** The same for up to ten thousand matches. In UTF-16. */
    @Internal
    public List<FieldSpan> matchesIn(Hit hit) {
        Highlights highlights = new Highlights(OffsetUnit.UTF16, false, Highlights.MAX_MARKS * 10);
        highlighter.accept(hit, highlights);
        return highlights.matches();
    }

    /** A hit's document without its hidden fields. */
    @Internal
    public Document displayed(Hit hit) {
        return settings.display(hit.document());
    }

    /** They name no hidden field. */
    @Internal
    public List<FieldCheck.Warning> warnings() {
        List<FieldCheck.Warning> ofFields = fieldCheck.among(settings::displays).warnings();
        return caveat == null
                ? ofFields
                : Stream.concat(Stream.of(caveat), ofFields.stream()).toList();
    }

    /** With one more warning. */
    @Internal
    public Results despite(FieldCheck.@Nullable Warning warning) {
        this.caveat = warning;
        return this;
    }

    @Internal
    public Relevance relevance() {
        return relevance.get();
    }

    /** One for each sort key. */
    @Internal
    public List<byte @Nullable []> sortValuesOf(Hit hit) {
        if (hit instanceof SortedHit sorted) {
            return sorted.sortValues();
        }
        List<byte @Nullable []> values = new ArrayList<>();
        order.forEach(key -> values.add(key.valueOf((SegmentHit) hit)));
        return values;
    }

    /** How far a hit is from the place that the search was sorted by. Null if there is none, or the hit has none. */
    @Internal
    public @Nullable Long metresTo(Hit hit) {
        for (Ordering key : order) {
            if (key.origin() != null) {
                return key.metresTo(hit.document().json());
            }
        }
        return null;
    }

    Results orderedBy(List<Ordering> order) {
        this.order = order;
        return this;
    }

    Results ofWords(
            Understanding understanding,
            Supplier<Relevance> relevance,
            ToIntFunction<Hit> preferences,
            BiConsumer<Hit, Highlights> highlighter) {
        this.understanding = understanding;
        this.relevance = relevance;
        this.preferences = preferences;
        this.highlighter = highlighter;
        return this;
    }

    Results ofSubstring(long occurrences, BiConsumer<Hit, Highlights> highlighter) {
        this.occurrences = occurrences;
        this.highlighter = highlighter;
        return this;
    }
}
