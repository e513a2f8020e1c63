package dev.strand.index;

import dev.strand.Internal;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The live words of a snapshot, which are in several tries if it is made of shards. */
@Internal
public record Lexicon(List<KeywordTrie> tries) {

    /** What a walk finds, with its counts added up. */
    public List<Keyword> find(Function<KeywordTrie, List<Keyword>> walk) {
        return tries.size() == 1
                ? walk.apply(tries.get(0))
                : Keyword.sum(tries.stream().flatMap(trie -> walk.apply(trie).stream()));
    }

    public long occurrencesUnder(byte[] prefix) {
        long occurrences = 0;
        for (KeywordTrie trie : tries) {
            occurrences += trie.under(prefix).occurrences();
        }
        return occurrences;
    }

    /** See {@link KeywordTrie#lengthsStarting}. */
    public int[] lengthsStarting(byte[] text) {
        return tries.size() == 1
                ? tries.get(0).lengthsStarting(text)
                : tries.stream()
                        .flatMapToInt(trie -> Arrays.stream(trie.lengthsStarting(text)))
                        .sorted()
                        .distinct()
                        .toArray();
    }
}
