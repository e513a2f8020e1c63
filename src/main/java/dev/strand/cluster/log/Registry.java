package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.problem.Names;
import dev.strand.query.QueryCounts;
import dev.strand.query.match.WordList;
import dev.strand.store.Entries;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;

/**
 * All but the documents, at one version. Every node has it whole.
 *
 * @param queries by {@link IndexEntry#key}
 * @param dropped deleted indexes whose records are still to get their tombstones
 * @param entries the latest that this node has read, whatever the version. A copy for each task would be too dear.
 */
public record Registry(
        Head head,
        SortedMap<String, IndexEntry> indexes,
        SortedMap<String, StoredList> wordLists,
        Map<String, QueryCounts> queries,
        Set<IndexEntry> dropped,
        Entries entries) {
    /** A word list, how many records it takes, and its heap. */
    public record StoredList(WordList list, int chunks, long memoryBytes) {}

    public Registry(
            Head head,
            SortedMap<String, IndexEntry> indexes,
            SortedMap<String, StoredList> wordLists,
            Map<String, QueryCounts> queries) {
        this(head, indexes, wordLists, queries, Set.of(), new Entries());
    }

    @Internal
    public Registry at(Head other) {
        return new Registry(other, indexes, wordLists, queries, dropped, entries);
    }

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
        return entries.memoryBytes()
                + wordLists.values().stream().mapToLong(StoredList::memoryBytes).sum()
                + queries.values().stream().mapToLong(QueryCounts::memoryBytes).sum();
    }
}
