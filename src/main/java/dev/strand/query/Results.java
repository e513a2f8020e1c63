package dev.strand.query;

import dev.strand.Internal;
import dev.strand.analysis.OffsetUnit;
import dev.strand.index.Hit;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.Correction;
import dev.strand.query.words.Understanding;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** What a search found. */
public final class Results {

    private final int total;
    private final List<Hit> hits;
    private final @Nullable Facets counter;
    private final Map<String, List<ValueCount>> facets;
    private long occurrences;
    private Understanding understanding = Understanding.AS_TYPED;
    private ToIntFunction<Hit> preferences = hit -> 0;
    private BiConsumer<Hit, Highlights> highlighter = (hit, highlights) -> {};

    /** Takes null if no facet was asked for. */
    Results(int total, List<? extends Hit> hits, @Nullable Facets counter, int facetLimit) {
        this(total, hits, counter, counter == null ? Map.of() : counter.top(facetLimit));
    }

    private Results(
            int total, List<? extends Hit> hits, @Nullable Facets counter, Map<String, List<ValueCount>> facets) {
        this.total = total;
        this.hits = Collections.unmodifiableList(hits);
        this.counter = counter;
        this.facets = facets;
    }

    /** How many documents match, exactly. */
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

    /** For each field that was asked for, its commonest values over all matches. */
    public Map<String, List<ValueCount>> facets() {
        return facets;
    }

    /** The same with all values, which are counted now. */
    public Map<String, ValueCounts> facetCounts() {
        return counter == null ? Map.of() : counter.all();
    }

    /** What is made of the counts of one field that was asked for. They take heap only meanwhile. */
    @Internal
    public <T> T readFacet(String field, Function<ValueCounts, T> reader) {
        return Objects.requireNonNull(counter).read(field, reader);
    }

    /** The same search's results, with its corrections and its way of highlighting, as other shards found them. */
    public Results asFound(
            int total, long occurrences, List<? extends Hit> hits, Map<String, List<ValueCount>> facets) {
        return new Results(total, hits, null, facets)
                .ofWords(understanding, preferences, highlighter)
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
        Highlights highlights = new Highlights(unit, withSnippets);
        highlighter.accept(hit, highlights);
        return highlights;
    }

    Results ofWords(
            Understanding understanding, ToIntFunction<Hit> preferences, BiConsumer<Hit, Highlights> highlighter) {
        this.understanding = understanding;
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
