package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeywordTrieTest {

    @Duel
    void completesAsAPlainMapDoesThroughAddsAndDeletes(Dice dice) {
        for (int game = 0; game < 15; game++) {
            String alphabet = dice.alphabet();
            Map<String, Integer> counts = new HashMap<>();
            KeywordTrie trie = KeywordTrie.EMPTY;
            for (int round = 0; round < 100; round++) {
                trie = trie.plus(dice.list(0, 20, () -> randomChange(dice, alphabet, counts)));
                String prefix = dice.text(alphabet, 0, 3);
                assertThat(completions(trie, prefix)).isEqualTo(naiveCompletions(counts, prefix));
                assertThat(trie.size()).isEqualTo(counts.size());
            }
            List<Keyword> all = new ArrayList<>();
            counts.forEach((word, count) -> all.add(change(word, -count)));
            assertThat(trie.plus(all).memoryBytes()).isZero();
        }
    }

    @Test
    void anOlderTrieIsUntouchedByChanges() {
        KeywordTrie older = KeywordTrie.EMPTY.plus(List.of(change("car", 1), change("card", 2)));
        KeywordTrie newer = older.plus(List.of(change("card", -2), change("cat", 5)));
        assertThat(completions(older, "ca")).containsExactly("card 2", "car 1");
        assertThat(completions(newer, "ca")).containsExactly("cat 5", "car 1");
    }

    @Test
    void showsTheCommonestLiveSpelling() {
        Keyword accented = new Keyword("cafe".getBytes(UTF_8), 2, 2, Spellings.of(Map.of("café", 2L)));
        KeywordTrie trie = KeywordTrie.EMPTY.plus(List.of(change("cafe", 1), accented));
        assertThat(completions(trie, "caf")).containsExactly("café 3");
        assertThat(completions(trie.plus(List.of(accented.negated())), "caf")).containsExactly("cafe 1");
    }

    @Test
    void aVeryDeepTrieNeedsNoDeepStack() {
        List<Keyword> nested = IntStream.rangeClosed(1, 12_000)
                .mapToObj(length -> change("a".repeat(length), length))
                .toList();
        assertThat(KeywordTrie.EMPTY
                        .plus(nested)
                        .completions(new byte[] {'a'})
                        .next()
                        .documents())
                .isEqualTo(12_000);
    }

    private static Keyword randomChange(Dice dice, String alphabet, Map<String, Integer> counts) {
        String word = dice.text(alphabet, 0, 7);
        int old = counts.getOrDefault(word, 0);
        int updated = dice.nextInt(3) == 0 ? 0 : dice.nextInt(1, 5);
        counts.put(word, updated);
        counts.remove(word, 0);
        return change(word, updated - old);
    }

    private static Keyword change(String word, int documents) {
        return new Keyword(word.getBytes(UTF_8), documents, documents, Spellings.NONE);
    }

    private static List<String> completions(KeywordTrie trie, String prefix) {
        List<String> found = new ArrayList<>();
        trie.completions(prefix.getBytes(UTF_8))
                .forEachRemaining(word -> found.add(word.text() + " " + word.documents()));
        return found;
    }

    private static List<String> naiveCompletions(Map<String, Integer> counts, String prefix) {
        return counts.keySet().stream()
                .filter(word -> word.startsWith(prefix))
                .sorted(Comparator.<String>comparingInt(word -> -counts.get(word))
                        .thenComparing(word -> word.codePoints().toArray(), Arrays::compare))
                .map(word -> word + " " + counts.get(word))
                .toList();
    }
}
