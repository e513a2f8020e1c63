package dev.strand.strings;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The trie's statistics and its walk for typos, against a sorted map. Ties of 京 and 亮 part inside a code point. */
class TrieQuestionsTest {

    private static final String ALPHABET = "ab京亮🚲";

    private final Map<String, Integer> occurrences =
            new TreeMap<>(Comparator.comparing(word -> word.codePoints().toArray(), Arrays::compare));

    @Duel
    void countsAndListsAsASortedMapDoes(Dice dice) {
        KeywordTrie trie = fill(dice);
        for (int round = 0; round < 300; round++) {
            String prefix = dice.text(ALPHABET, 0, 5);
            List<String> words = occurrences.keySet().stream()
                    .filter(word -> word.startsWith(prefix))
                    .toList();
            KeywordTrie under = trie.under(prefix.getBytes(UTF_8));
            int offset = dice.nextInt(words.size() + 2);
            Keyword exact = trie.get(prefix.getBytes(UTF_8));

            assertThat(exact == null ? null : (int) exact.occurrences()).isEqualTo(occurrences.get(prefix));
            assertThat(trie.lengthsStarting(prefix.getBytes(UTF_8)))
                    .containsExactly(occurrences.keySet().stream()
                            .filter(prefix::startsWith)
                            .mapToInt(word -> word.getBytes(UTF_8).length)
                            .toArray());
            assertThat(under.size()).isEqualTo(words.size());
            assertThat(under.occurrences())
                    .isEqualTo(words.stream().mapToLong(occurrences::get).sum());
            assertThat(under.commonPrefix()).isEqualTo(commonPrefix(words));
            assertThat(keys(under.byKey(offset)))
                    .isEqualTo(words.stream().skip(offset).toList());
            assertThat(keys(under.byOccurrences()))
                    .isEqualTo(words.stream()
                            .sorted(Comparator.comparing(word -> -occurrences.get(word)))
                            .toList());
        }
    }

    @Duel
    void findsTheWordsAndPrefixesThatAFullTableFinds(Dice dice) {
        KeywordTrie trie = fill(dice);
        for (int round = 0; round < 60; round++) {
            int[] typed = dice.text(ALPHABET, 3, 8).codePoints().toArray();
            int edits = dice.nextInt(1, 3);
            int shortest = dice.pick(List.of(1, 4));
            assertThat(keys(trie.near(typed, edits).iterator()).stream()
                            .sorted()
                            .toList())
                    .isEqualTo(occurrences.keySet().stream()
                            .filter(word -> distance(word, typed) <= edits)
                            .sorted()
                            .toList());
            int documents = dice.nextInt(1, 5);
            assertThat(keys(trie.near(typed, edits, documents).iterator()))
                    .containsExactlyInAnyOrderElementsOf(keys(trie.near(typed, edits).stream()
                            .filter(word -> word.documents() >= documents)
                            .iterator()));
            assertThat(trie.nearPrefixes(typed, edits, shortest).stream()
                            .map(prefix -> new String(prefix, UTF_8))
                            .sorted()
                            .toList())
                    .isEqualTo(occurrences.keySet().stream()
                            .flatMap(word -> prefixes(word).stream()
                                    .filter(prefix -> prefix.codePoints().count() >= shortest)
                                    .filter(prefix -> distance(prefix, typed) <= edits)
                                    .limit(1))
                            .distinct()
                            .sorted()
                            .toList());
        }
    }

    /** Adds many words and takes a third away again, so that nodes both burst and collapse. */
    private KeywordTrie fill(Dice dice) {
        dice.list(1_500, 1_500, () -> dice.text(ALPHABET, 1, 7))
                .forEach(word -> occurrences.put(word, dice.nextInt(1, 9)));
        List<Keyword> added = occurrences.entrySet().stream()
                .map(word ->
                        new Keyword(word.getKey().getBytes(UTF_8), dice.nextInt(1, 4), word.getValue(), Spellings.NONE))
                .toList();
        List<Keyword> removed = added.stream()
                .filter(word -> dice.nextInt(3) == 0)
                .map(Keyword::negated)
                .toList();
        removed.forEach(word -> occurrences.remove(word.folded()));
        return KeywordTrie.EMPTY.plus(added).plus(removed);
    }

    private static List<String> keys(Iterator<Keyword> keywords) {
        List<String> keys = new ArrayList<>();
        keywords.forEachRemaining(keyword -> keys.add(keyword.folded()));
        return keys;
    }

    private static List<String> prefixes(String word) {
        int[] codePoints = word.codePoints().toArray();
        return IntStream.rangeClosed(0, codePoints.length)
                .mapToObj(length -> new String(codePoints, 0, length))
                .toList();
    }

    private static String commonPrefix(List<String> words) {
        return prefixes(words.isEmpty() ? "" : words.get(0)).stream()
                .filter(prefix -> words.stream().allMatch(word -> word.startsWith(prefix)))
                .reduce("", (shorter, longer) -> longer);
    }

    private static int distance(String word, int[] typed) {
        int[] known = word.codePoints().toArray();
        int[][] table = new int[known.length + 1][typed.length + 1];
        for (int i = 0; i <= known.length; i++) {
            for (int j = 0; j <= typed.length; j++) {
                table[i][j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                Math.min(table[i - 1][j], table[i][j - 1]) + 1,
                                table[i - 1][j - 1] + (known[i - 1] == typed[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && known[i - 1] == typed[j - 2] && known[i - 2] == typed[j - 1]) {
                    table[i][j] = Math.min(table[i][j], table[i - 2][j - 2] + 1);
                }
            }
        }
        return table[known.length][typed.length];
    }
}
