package dev.strand.query;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.index.SegmentHit;
import dev.strand.query.filter.FilterText;
import dev.strand.query.filter.SortKey;
import dev.strand.query.match.Needle;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.meaning.Shortlist;
import dev.strand.query.pattern.Regex;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A search as data, which can be sent to where the documents are. An empty text finds every document. */
public record SearchSpec(
        String text,
        Mode mode,
        WordOptions options,
        Scope scope,
        Listing listing,
        @Nullable Meaning meaning) {

    public SearchSpec(String text, Mode mode, WordOptions options, Scope scope, Listing listing) {
        this(text, mode, options, scope, listing, null);
    }

    public enum Mode {
        WORDS,
        SUBSTRING,
        EXACT_SUBSTRING,
        REGEX,
        EXACT_REGEX
    }

    /**
     * Where to look. No fields means all.
     *
     * @param visible the search knows of no other documents, not even to read the query by
     * @param leastRelevance on the scale of {@link Results#relevance}
     */
    public record Scope(List<String> fields, FilterText condition, FilterText visible, float leastRelevance) {

        /** A blank filter is none. */
        public Scope(List<String> fields, String filter) {
            this(fields, FilterText.of(filter), FilterText.NONE, 0);
        }

        public String filter() {
            return condition.joined();
        }

        @Internal
        public Scope seeing(FilterText only) {
            return new Scope(fields, condition, only, leastRelevance);
        }

        /** All that the reading of a query rests on. */
        @Internal
        public Search narrow(Search search) {
            return search.seeing(visible).within(fields);
        }
    }

    /** What to return besides the total. */
    public record Listing(
            int offset, int limit, List<String> sort, List<String> facets, int facetLimit, Aggregates aggregates) {

        public Listing(int offset, int limit, List<String> sort, List<String> facets, int facetLimit) {
            this(offset, limit, sort, facets, facetLimit, Aggregates.NONE);
        }

        public static Listing page(int offset, int limit) {
            return new Listing(offset, limit, List.of(), List.of(), 0);
        }

        @Internal
        public Listing sortedBy(List<String> keys) {
            return new Listing(offset, limit, keys, facets, facetLimit, aggregates);
        }

        @Internal
        public Listing with(Aggregates other) {
            return new Listing(offset, limit, sort, facets, facetLimit, other);
        }
    }

    public static SearchSpec of(String words, WordOptions options, Listing listing) {
        return new SearchSpec(words, Mode.WORDS, options, new Scope(List.of(), ""), listing);
    }

    /** All that pass a filter, oldest first. An empty words query would come by popularity. */
    @Internal
    public static SearchSpec listing(FilterText filter, Listing listing) {
        return new SearchSpec(
                "", Mode.SUBSTRING, WordOptions.DEFAULT, new Scope(List.of(), filter, FilterText.NONE, 0), listing);
    }

    public SearchSpec with(Listing other) {
        return new SearchSpec(text, mode, options, scope, other, meaning);
    }

    @Internal
    public SearchSpec with(Scope other) {
        return new SearchSpec(text, mode, options, other, listing, meaning);
    }

    /** Where meaning is all that counts, the words are left out. */
    @Internal
    public SearchSpec with(Meaning other) {
        return new SearchSpec(other.ratio() < 1 ? text : "", Mode.WORDS, options, scope, listing, other);
    }

    /**
     * With its order spelt out for an index. Relevance alone is the usual order. Where there are no words to be
     * relevant to, it is the index's popularity.
     */
    @Internal
    public SearchSpec orderedFor(IndexSettings settings) {
        String popularity = isBrowsing() ? settings.popularity() : null;
        if (listing.sort.isEmpty() && popularity == null) {
            return this;
        }
        List<String> sort = new ArrayList<>();
        for (String written : listing.sort.isEmpty() ? List.of(SortKey.RELEVANCE) : listing.sort) {
            SortKey key = SortKey.parse(written);
            if (key.isRelevance() && popularity != null) {
                sort.add(popularity + (key.descending() ? ":desc" : ":asc"));
            } else if (!key.isRelevance() || (isRanked() && !(key.descending() && listing.sort.size() == 1))) {
                sort.add(written);
            }
        }
        return with(listing.sortedBy(sort));
    }

    public boolean isRanked() {
        return hasWords() || meaning != null;
    }

    @Internal
    public boolean hasWords() {
        return mode == Mode.WORDS && !text.isEmpty();
    }

    public Results runOn(Search search) {
        prepare(search);
        if (meaning != null) {
            return search.blended(text, options, meaning);
        }
        if (text.isEmpty()) {
            return search.everything();
        }
        return switch (mode) {
            case WORDS -> search.words(text, options);
            case SUBSTRING, EXACT_SUBSTRING -> search.substring(new Needle(text, mode == Mode.EXACT_SUBSTRING));
            case REGEX, EXACT_REGEX -> search.regex(Regex.of(text, mode == Mode.EXACT_REGEX));
        };
    }

    /** Only for a search by meaning. */
    @Internal
    public Shortlist<SegmentHit> shortlistOn(Search search, String filter) {
        return prepare(search).shortlist(text, options, Objects.requireNonNull(meaning), filter);
    }

    private boolean isBrowsing() {
        return mode == Mode.WORDS && meaning == null && WordQuery.isBlank(text);
    }

    private Search prepare(Search search) {
        return scope.narrow(search)
                .filter(scope.condition)
                .atLeast(scope.leastRelevance)
                .facets(listing.facets, listing.facetLimit)
                .aggregates(listing.aggregates)
                .sort(listing.sort)
                .page(listing.offset, listing.limit);
    }
}
