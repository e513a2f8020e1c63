package dev.strand.query.sharded;

import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A field's values within a range of keys. An exact top needs every value from every shard, but not all at once.
 *
 * @param next the key at which the range ends, or null if no value follows
 */
record FacetPage(List<Tally> tallies, byte @Nullable [] next) {

    static final FacetPage EMPTY = new FacetPage(List.of(), null);

    /** Of one shard: about 2,000 short values. */
    private static final int BYTES = 512 << 10;

    static FacetPage of(ValueCounts counts, byte[] from) {
        List<Tally> tallies = new ArrayList<>();
        Iterator<Tally> rest = counts.talliesFrom(from);
        for (long bytes = 0; bytes < BYTES && rest.hasNext(); ) {
            Tally tally = rest.next();
            tallies.add(tally);
            bytes += tally.memoryBytes();
        }
        return new FacetPage(tallies, rest.hasNext() ? rest.next().key() : null);
    }

    /** Up to where the first of them ends. */
    static FacetPage sum(List<FacetPage> pages) {
        byte[] next = pages.stream()
                .map(FacetPage::next)
                .filter(Objects::nonNull)
                .min(Arrays::compareUnsigned)
                .orElse(null);
        return new FacetPage(
                Tally.sum(pages.stream()
                        .flatMap(page -> page.tallies.stream())
                        .filter(tally -> next == null || Arrays.compareUnsigned(tally.key(), next) < 0)),
                next);
    }

    long memoryBytes() {
        return tallies.stream().mapToLong(Tally::memoryBytes).sum();
    }
}
