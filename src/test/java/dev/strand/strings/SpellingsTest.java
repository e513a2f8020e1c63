package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Spellings are packed, and packed again in the trie's leaves. The twin keeps maps. */
class SpellingsTest {

    @Duel
    void eachWordOfATrieKeepsItsOwn(Dice dice) {
        Map<String, Map<String, Long>> twin = new TreeMap<>();
        KeywordTrie trie = KeywordTrie.EMPTY;
        for (int round = 0; round < 10; round++) {
            List<Keyword> changes = new ArrayList<>();
            for (String word : dice.list(1, 60, () -> dice.text("aeo", 1, 5))) {
                Map<String, Long> counts = new HashMap<>();
                dice.list(0, 2, () -> dice.pick(List.of("é", "ě", "ř".repeat(70))))
                        .forEach(mark -> counts.put(word + mark, dice.nextLong(1, 300)));
                changes.add(new Keyword(word.getBytes(UTF_8), dice.nextInt(1, 9), 600, Spellings.of(counts)));
                Map<String, Long> sums = twin.computeIfAbsent(word, unused -> new HashMap<>());
                counts.forEach((spelling, count) -> sums.merge(spelling, count, Long::sum));
            }
            trie = trie.plus(Keyword.sum(changes.stream()));

            Map<String, Map<String, Long>> listed = new TreeMap<>();
            trie.byKey(0)
                    .forEachRemaining(
                            word -> listed.put(word.folded(), word.spellings().counts()));
            assertThat(listed).isEqualTo(twin);
            for (String word : twin.keySet()) {
                assertThat(trie.get(word.getBytes(UTF_8)).spellings().counts()).isEqualTo(twin.get(word));
            }
        }
    }
}
