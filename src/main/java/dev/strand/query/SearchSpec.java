package dev.strand.query;

import dev.strand.query.match.Needle;
import dev.strand.query.words.WordOptions;
import java.util.List;

/** A search as data, which can be sent to where the documents are. An empty text finds every document. */
public record SearchSpec(String text, Mode mode, WordOptions options, Scope scope, Listing listing) {
    public enum Mode {
        WORDS,
        SUBSTRING,
        EXACT_SUBSTRING
    }

    /** Where to look. No fields means all, and a blank filter is none. */
    public record Scope(List<String> fields, String filter) {}

    /** What to return besides the total. */
    public record Listing(int offset, int limit, List<String> sort, List<String> facets, int facetLimit) {
        public static Listing page(int offset, int limit) {
            return new Listing(offset, limit, List.of(), List.of(), 0);
        }
    }

    public static SearchSpec of(String words, WordOptions options, Listing listing) {
        return new SearchSpec(words, Mode.WORDS, options, new Scope(List.of(), ""), listing);
    }

    public SearchSpec with(Listing other) {
        return new SearchSpec(text, mode, options, scope, other);
    }

    public boolean isRanked() {
        return mode == Mode.WORDS && !text.isEmpty();
    }

    public Results runOn(Search search) {
        search.filter(scope.filter)
                .within(scope.fields)
                .facets(listing.facets, listing.facetLimit)
                .sort(listing.sort)
                .page(listing.offset, listing.limit);
        if (text.isEmpty()) {
            return search.everything();
        }
        return mode == Mode.WORDS
                ? search.words(text, options)
                : search.substring(new Needle(text, mode == Mode.EXACT_SUBSTRING));
    }
}
