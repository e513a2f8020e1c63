package dev.strand.query;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.strings.Keyword;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QueryCountsTest {

    @Duel
    void countsAsAPlainMapDoes(Dice dice) {
        QueryCounts counts = QueryCounts.EMPTY;
        Map<String, Long> expected = new HashMap<>();
        for (int round = 0; round < 150; round++) {
            Map<String, Long> searches = new HashMap<>();
            dice.list(0, 20, () -> dice.text("aAb \t", 0, 7)).forEach(query -> searches.merge(query, 1L, Long::sum));
            searches.forEach((query, count) -> expected.merge(normal(query), count, Long::sum));
            String forgotten = dice.text("Ab ", 1, 3);
            expected.remove(normal(forgotten));
            expected.remove("");
            counts = counts.after(counts.counting(searches, true));
            counts = counts.after(counts.forgetting(forgotten));
            assertThat(asMap(counts)).isEqualTo(expected);
        }
        assertThat(counts.isExact()).isTrue();
    }

    /** Dropping by count alone would drop the newcomer each time, as all the old queries were searched twice. */
    @Test
    void aQueryThatBecomesFrequentLateGetsInAndStays() {
        Map<String, Long> old = new HashMap<>();
        for (int n = 0; n < 100; n++) {
            old.put("old " + n, 2L);
        }
        QueryCounts counts = QueryCounts.EMPTY.after(QueryCounts.EMPTY.counting(old, true));
        for (int round = 0; round < 200; round++) {
            counts = counts.after(counts.counting(Map.of("late", 1L, "once " + round, 1L), true));
            counts = counts.after(counts.dropping(counts.trie().size() - 100));
        }
        assertThat(asMap(counts))
                .hasSize(100)
                .hasEntrySatisfying("late", count -> assertThat(count).isBetween(195L, 200L));
        assertThat(counts.trie().occurrences() + counts.lost()).isEqualTo(600);
        assertThat(counts.isExact()).isFalse();
    }

    private static String normal(String query) {
        return query.strip().replaceAll("\\s+", " ").toLowerCase(Locale.ROOT);
    }

    private static Map<String, Long> asMap(QueryCounts counts) {
        Map<String, Long> map = new HashMap<>();
        counts.trie().byKey(0).forEachRemaining(query -> map.put(query.folded(), query.occurrences()));
        return map;
    }

    /** The twin of the missed searches is a list of found ones with the same cap. */
    @Duel
    void missedSearchesHaveTheirOwnCapAndOutliveTheLogAndARewrite(Dice dice) {
        QueryCounts both = QueryCounts.EMPTY;
        QueryCounts twin = QueryCounts.EMPTY;
        List<QueryCounts.Update> log = new ArrayList<>();
        for (int round = 0; round < 200; round++) {
            Map<String, Long> missed = new HashMap<>();
            dice.list(0, 12, () -> dice.text("abcD", 1, 3)).forEach(query -> missed.merge(query, 1L, Long::sum));
            Map<String, Long> searches = new HashMap<>(Map.of("found " + round, 1L));
            missed.forEach((query, count) -> searches.put(MissedQueries.tagged(query, false), count));
            both = both.recording(searches, true, 1_000, 20, log);
            twin = twin.afterWithin(20, twin.counting(missed, true), new ArrayList<>());
        }
        QueryCounts replayed = QueryCounts.EMPTY;
        for (QueryCounts.Update update : log) {
            replayed = replayed.after(update);
        }
        List<Keyword> entries = new ArrayList<>();
        both.entries().forEachRemaining(entries::add);

        assertThat(twin.isExact()).isFalse();
        for (QueryCounts counts :
                List.of(both, replayed, QueryCounts.EMPTY.after(new QueryCounts.Update(entries, 0, 0)))) {
            assertThat(shown(counts.missed())).isEqualTo(shown(twin));
            assertThat(List.of(counts.trie().size(), counts.isExact())).containsExactly(200, true);
        }
    }

    private static List<String> shown(QueryCounts counts) {
        List<String> shown = new ArrayList<>(List.of(counts.floor() + " " + counts.lost()));
        counts.trie()
                .byKey(0)
                .forEachRemaining(query -> shown.add(MissedQueries.textOf(query) + " " + query.occurrences()));
        return shown;
    }
}
