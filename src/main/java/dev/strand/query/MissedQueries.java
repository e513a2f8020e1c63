package dev.strand.query;

import dev.strand.Internal;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How searches that found nothing travel among the others, to the store and through a cluster: behind a soft hyphen,
 * which folding leaves in no other key. The hyphen alone stands for their floor and the number that were lost.
 */
@Internal
public final class MissedQueries {

    private static final String MARK = "\u00AD";
    private static final byte[] MARK_BYTES = MARK.getBytes(StandardCharsets.UTF_8);

    private MissedQueries() {}

    /** A query as it is handed to {@link QueryCounts#recording}. */
    public static String tagged(String query, boolean wasFound) {
        return !wasFound ? MARK + query : query.startsWith(MARK) ? " " + query : query;
    }

    /** Of a query of either kind. */
    public static String textOf(Keyword query) {
        return isMarked(query.key()) ? query.folded().substring(MARK.length()) : query.folded();
    }

    public static byte[] marked(byte[] key) {
        return ByteBuffer.allocate(MARK_BYTES.length + key.length)
                .put(MARK_BYTES)
                .put(key)
                .array();
    }

    static boolean isMarked(String query) {
        return query.startsWith(MARK);
    }

    static boolean isMarked(byte[] key) {
        return key.length >= MARK_BYTES.length
                && Arrays.equals(key, 0, MARK_BYTES.length, MARK_BYTES, 0, MARK_BYTES.length);
    }

    /** Null while they are exact. */
    static @Nullable Keyword totalsOf(QueryCounts missed) {
        return missed.isExact()
                ? null
                : new Keyword(
                        MARK_BYTES,
                        1 + (int) Math.min(missed.floor(), Integer.MAX_VALUE - 1),
                        missed.lost(),
                        Spellings.NONE);
    }

    static @Nullable Keyword get(QueryCounts missed, byte[] key) {
        return key.length == MARK_BYTES.length
                ? totalsOf(missed)
                : missed.trie().get(key);
    }

    /** Takes changes with marked keys. */
    static QueryCounts after(QueryCounts missed, List<Keyword> changes) {
        Map<Boolean, List<Keyword>> byTotals = Stream.concat(Stream.ofNullable(totalsOf(missed)), changes.stream())
                .collect(Collectors.partitioningBy(change -> change.key().length == MARK_BYTES.length));
        List<Keyword> totals = Objects.requireNonNull(byTotals.get(true));
        return new QueryCounts(
                missed.trie().plus(Objects.requireNonNull(byTotals.get(false))),
                Math.max(0, totals.stream().mapToLong(Keyword::documents).sum() - 1),
                totals.stream().mapToLong(Keyword::occurrences).sum());
    }

    /** The changes that count some tagged searches, and drop the rarest past a cap. */
    static List<Keyword> counting(QueryCounts missed, Map<String, Long> searches, boolean hasRoom, int cap) {
        QueryCounts before =
                new QueryCounts(missed.trie(), missed.floor(), missed.lost() + searches.getOrDefault(MARK, 0L));
        QueryCounts.Update counting = before.counting(searches, hasRoom, MissedQueries::marked);
        QueryCounts next = new QueryCounts(missed.trie().plus(counting.changes()), counting.floor(), counting.lost());
        QueryCounts.Update dropping = next.droppingPast(cap);
        Stream<Keyword> totals = Stream.concat(
                Stream.ofNullable(totalsOf(missed)).map(Keyword::negated),
                Stream.ofNullable(totalsOf(new QueryCounts(KeywordTrie.EMPTY, dropping.floor(), dropping.lost()))));
        return Keyword.sum(Stream.of(counting.changes().stream(), dropping.changes().stream(), totals)
                        .flatMap(some -> some))
                .stream()
                .filter(change -> change.occurrences() != 0)
                .toList();
    }
}
