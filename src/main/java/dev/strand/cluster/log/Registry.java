package dev.strand.cluster.log;

import dev.strand.problem.Names;
import dev.strand.query.QueryCounts;
import dev.strand.query.match.WordList;
import java.util.Map;
import java.util.SortedMap;

/** All but the documents, at one version. Every node has it whole. The queries are by {@link IndexEntry#key}. */
public record Registry(
        Head head,
        SortedMap<String, IndexEntry> indexes,
        SortedMap<String, StoredList> wordLists,
        Map<String, QueryCounts> queries) {
    /** A word list, how many records it takes, and its heap. */
    public record StoredList(WordList list, int chunks, long memoryBytes) {}

    public long version() {
        return head.version();
    }

    public IndexEntry index(String name) {
        IndexEntry index = indexes.get(name);
        if (index == null) {
            throw Names.noIndex(name);
        }
        return index;
    }

    public QueryCounts queriesOf(IndexEntry index) {
        return queries.getOrDefault(index.key(), QueryCounts.EMPTY);
    }

    public long memoryBytes() {
        return wordLists.values().stream().mapToLong(StoredList::memoryBytes).sum()
                + queries.values().stream()
                        .mapToLong(counts -> counts.trie().memoryBytes())
                        .sum();
    }
}
