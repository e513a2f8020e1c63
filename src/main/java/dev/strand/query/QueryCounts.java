package dev.strand.query;

import dev.strand.Internal;
import dev.strand.analysis.Folding;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.objects.ObjectIterators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How often each query was searched. Immutable.
 *
 * <p>A query is a keyword whose occurrences are its count. Past a cap the rarest are dropped, as in Space-Saving
 * (Metwally, Agrawal and El Abbadi, 2005): a newcomer may have been dropped before, so it gets a head start of the
 * highest standing yet dropped, and can outlast entries that are old and rare. The head start, plus one, is kept as
 * the keyword's documents, and is never shown.
 *
 * @param floor the highest standing that was ever dropped; zero while all counts are exact
 * @param lost how many searches are not in the trie
 * @param ofMissed the same for the {@link MissedQueries searches that found nothing}, or null if there are none
 */
public record QueryCounts(
        KeywordTrie trie, long floor, long lost, @Nullable QueryCounts ofMissed) {

    public static final QueryCounts EMPTY = new QueryCounts(KeywordTrie.EMPTY, 0, 0);

    /** Changes to the trie, and the other two figures as they are afterwards. */
    public record Update(List<Keyword> changes, long floor, long lost) {}

    public QueryCounts(KeywordTrie trie, long floor, long lost) {
        this(trie, floor, lost, null);
    }

    /** Folded, trimmed, and with single spaces. */
    public static byte[] key(String query) {
        byte[] key = prefixKey(query);
        return key.length > 0 && key[key.length - 1] == ' ' ? Arrays.copyOf(key, key.length - 1) : key;
    }

    /** The same, but a space at the end says that the last word is complete. */
    public static byte[] prefixKey(String prefix) {
        byte[] bytes = Folding.fold(prefix).bytes();
        int size = 0;
        for (byte next : bytes) {
            boolean isSpace = next >= 0 && Character.isWhitespace(next);
            if (!isSpace || (size > 0 && bytes[size - 1] != ' ')) {
                bytes[size++] = isSpace ? (byte) ' ' : next;
            }
        }
        return size == bytes.length ? bytes : Arrays.copyOf(bytes, size);
    }

    public boolean isExact() {
        return lost == 0;
    }

    public QueryCounts after(Update update) {
        List<Keyword> found = new ArrayList<>(update.changes.size());
        List<Keyword> missed = new ArrayList<>();
        update.changes.forEach(change -> (MissedQueries.isMarked(change.key()) ? missed : found).add(change));
        return new QueryCounts(
                trie.plus(found),
                update.floor,
                update.lost,
                missed.isEmpty() ? ofMissed : MissedQueries.after(missed(), missed));
    }

    @Internal
    public QueryCounts missed() {
        return ofMissed == null ? EMPTY : ofMissed;
    }

    /** All that is to be stored, of both kinds, but for the floor and the lost. */
    @Internal
    public Iterator<Keyword> entries() {
        List<Keyword> totals =
                Stream.ofNullable(MissedQueries.totalsOf(missed())).toList();
        return ObjectIterators.concat(
                ObjectIterators.asObjectIterator(trie.byKey(0)),
                ObjectIterators.asObjectIterator(missed().trie.byKey(0)),
                ObjectIterators.asObjectIterator(totals.iterator()));
    }

    /** One of those. */
    @Internal
    public @Nullable Keyword entry(byte[] key) {
        return MissedQueries.isMarked(key) ? MissedQueries.get(missed(), key) : trie.get(key);
    }

    @Internal
    public int size() {
        return trie.size() + missed().trie.size() + (missed().isExact() ? 0 : 1);
    }

    @Internal
    public long memoryBytes() {
        return trie.memoryBytes() + (ofMissed == null ? 0 : ofMissed.memoryBytes());
    }

    /** After counting {@link MissedQueries#tagged} searches, each kind within its cap. Lists the updates. */
    @Internal
    public QueryCounts recording(
            Map<String, Long> searches, boolean hasRoom, int cap, int missedCap, List<Update> updates) {
        Map<String, Long> found = new HashMap<>();
        Map<String, Long> missed = new HashMap<>();
        searches.forEach((query, count) -> (MissedQueries.isMarked(query) ? missed : found).put(query, count));
        QueryCounts next = afterWithin(cap, counting(found, hasRoom), updates);
        if (missed.isEmpty()) {
            return next;
        }
        Update ofThose =
                new Update(MissedQueries.counting(missed(), missed, hasRoom, missedCap), next.floor, next.lost);
        updates.add(ofThose);
        return next.after(ofThose);
    }

    /** Counts searches, given as they were typed. Unless there is room, queries that are new are lost. */
    public Update counting(Map<String, Long> searches, boolean hasRoom) {
        return counting(searches, hasRoom, UnaryOperator.identity());
    }

    Update counting(Map<String, Long> searches, boolean hasRoom, UnaryOperator<byte[]> marking) {
        List<Keyword> keyed = new ArrayList<>();
        searches.forEach((query, count) -> keyed.add(new Keyword(key(query), 0, count, Spellings.NONE)));
        keyed.removeIf(query -> query.key().length == 0);
        keyed.replaceAll(query -> new Keyword(marking.apply(query.key()), 0, query.occurrences(), Spellings.NONE));
        keyed.sort(Keyword::byKey);
        List<Keyword> changes = new ArrayList<>();
        long nowLost = lost;
        for (int i = 0; i < keyed.size(); i++) {
            Keyword query = keyed.get(i);
            boolean repeats = !changes.isEmpty() && Keyword.byKey(changes.get(changes.size() - 1), query) == 0;
            if (repeats || trie.get(query.key()) != null) {
                changes.add(query);
            } else if (hasRoom) {
                int headStart = (int) Math.min(floor, Integer.MAX_VALUE - 1);
                changes.add(new Keyword(query.key(), headStart + 1, query.occurrences(), Spellings.NONE));
            } else {
                nowLost += query.occurrences();
            }
        }
        return new Update(changes, floor, nowLost);
    }

    /** After an update, and after dropping the rarest if there are more than the cap. Lists both updates. */
    public QueryCounts afterWithin(int cap, Update counting, List<Update> updates) {
        updates.add(counting);
        QueryCounts next = after(counting);
        if (next.trie.size() <= cap) {
            return next;
        }
        Update dropping = next.droppingPast(cap);
        updates.add(dropping);
        return next.after(dropping);
    }

    /** A tenth at a time, because finding the rarest takes a walk over all. */
    Update droppingPast(int cap) {
        return trie.size() <= cap ? new Update(List.of(), floor, lost) : dropping(trie.size() - (cap - cap / 10));
    }

    /** Whether it found anything or not. */
    public Update forgetting(String query) {
        Stream<Keyword> known = Stream.concat(
                Stream.ofNullable(trie.get(key(query))),
                Stream.ofNullable(missed().trie.get(MissedQueries.marked(key(query)))));
        return new Update(known.map(Keyword::negated).toList(), floor, lost);
    }

    /** Drops that many queries, those of the lowest standing. */
    public Update dropping(int count) {
        long[] standings = new long[trie.size()];
        Iterator<Keyword> all = trie.byKey(0);
        Arrays.setAll(standings, i -> standing(all.next()));
        Arrays.sort(standings);
        long bar = standings[count - 1];
        long atBar = Arrays.stream(standings, 0, count)
                .filter(standing -> standing == bar)
                .count();
        List<Keyword> changes = new ArrayList<>();
        long nowLost = lost;
        for (Iterator<Keyword> queries = trie.byKey(0); queries.hasNext(); ) {
            Keyword query = queries.next();
            if (standing(query) < bar || (standing(query) == bar && atBar-- > 0)) {
                changes.add(query.negated());
                nowLost += query.occurrences();
            }
        }
        return new Update(changes, Math.max(floor, bar), nowLost);
    }

    private static long standing(Keyword query) {
        return query.occurrences() + query.documents() - 1;
    }
}
