package dev.strand.cluster.shard;

import dev.strand.cluster.log.Head;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.store.ShardStates;
import dev.strand.store.StoredSettings;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/**
 * The newest version that this node's disk may hold any of. It is stored with the first commit that follows, so it
 * costs no sync of its own, and no document is ever ahead of it.
 */
final class Bookmark {

    private static final String HEAD = "head";
    private static final String INDEXES = "indexes";

    private record StoredIndex(
            String name,
            long generation,
            String settings,
            @Nullable String origin) {}

    private final ShardStates states;
    private SortedMap<String, IndexEntry> indexes = new TreeMap<>();

    /** Null on a new node. */
    private @Nullable Head head;

    Bookmark(ShardStates states) {
        this.states = states;
        Map<String, byte[]> stored = states.bookmark();
        if (stored.containsKey(HEAD)) {
            head = Head.read(stored.get(HEAD));
        }
        if (stored.containsKey(INDEXES)) {
            Stream.of(JsonMapper.shared().readValue(stored.get(INDEXES), StoredIndex[].class))
                    .forEach(index -> indexes.put(
                            index.name,
                            new IndexEntry(
                                    index.name,
                                    index.generation,
                                    StoredSettings.read(index.settings),
                                    Objects.requireNonNullElse(index.origin, index.name))));
        }
    }

    /** A version that changes no index is passed over: to lose it is no reason to stop. */
    void moveTo(Registry target) {
        boolean indexesDiffer = !target.indexes().equals(indexes);
        if (head == null || head.nextSeq() != target.head().nextSeq() || indexesDiffer) {
            head = target.head();
            states.setBookmark(HEAD, head.toJson());
        }
        if (indexesDiffer) {
            indexes = target.indexes();
            states.setBookmark(
                    INDEXES,
                    JsonMapper.shared()
                            .writeValueAsBytes(indexes.values().stream()
                                    .map(index -> new StoredIndex(
                                            index.name(),
                                            index.generation(),
                                            StoredSettings.write(index.settings()),
                                            index.origin()))
                                    .toList()));
        }
    }

    /**
     * Its version, with the word lists, queries and entries that the log has, as no node stores those. Null on a new
     * node.
     */
    @Nullable
    Registry registry(Registry ofTheLog) {
        return head == null
                ? null
                : new Registry(head, indexes, ofTheLog.wordLists(), ofTheLog.queries(), Set.of(), ofTheLog.entries());
    }
}
