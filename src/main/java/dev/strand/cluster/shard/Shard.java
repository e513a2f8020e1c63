package dev.strand.cluster.shard;

import dev.strand.cluster.log.Head;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Records;
import dev.strand.cluster.log.Registry;
import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.query.sharded.Part;
import dev.strand.store.ShardStates;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** One partition of the documents, applied to this node's parts up to one head after another. */
final class Shard {
    /** Applied at one time. A shard that is being built holds up the others for as long as this takes. */
    private static final int CHUNK_BYTES = 1 << 20;

    private static final int RECORD_OVERHEAD = 100;

    private final int number;
    private final PartStore store;
    private final long firstOffset;

    /** The {@link IndexEntry#key}s that it has a part for. */
    private final Set<String> indexKeys = new HashSet<>();

    private final Deque<ConsumerRecord<byte[], byte[]>> received = new ArrayDeque<>();
    private long receivedBytes;
    private long receivedUpTo;
    private ShardStates.State state;

    /** The version that the parts are at, or -1 if they are between two. */
    private long version = -1;

    Shard(int number, ShardStates.State state, PartStore store) {
        this.number = number;
        this.state = state;
        this.store = store;
        this.firstOffset = state.offset();
        this.receivedUpTo = state.offset();
        store.names().stream()
                .filter(name -> numberOf(name) == number)
                .forEach(name -> indexKeys.add(name.substring(0, name.lastIndexOf('.'))));
    }

    static int numberOf(String partName) {
        return Integer.parseInt(partName.substring(partName.lastIndexOf('.') + 1));
    }

    int number() {
        return number;
    }

    ShardStates.State state() {
        return state;
    }

    long firstOffset() {
        return firstOffset;
    }

    boolean isAt(Registry registry) {
        return version == registry.version();
    }

    long lagBehind(Head head) {
        return Math.max(0, head.ends()[number] - state.offset());
    }

    /** Takes the next records, and the offset that the reader has got to, which is also past any aborted ones. */
    void receive(List<ConsumerRecord<byte[], byte[]>> records, long upTo) {
        received.addAll(records);
        receivedBytes += records.stream().mapToLong(Shard::bytes).sum();
        receivedUpTo = upTo;
    }

    long bytesInHand() {
        return receivedBytes;
    }

    boolean awaitsRecords(Registry target) {
        return !isAt(target) && !canAdvanceTo(target);
    }

    boolean hasEnoughInHand() {
        return receivedBytes > 2 * CHUNK_BYTES;
    }

    /** For a new reader, which starts at the offset of the state. */
    void forgetReceived() {
        received.clear();
        receivedBytes = 0;
        receivedUpTo = state.offset();
    }

    boolean canAdvanceTo(Registry target) {
        return !isAt(target) && (receivedUpTo >= target.head().ends()[number] || receivedBytes >= CHUNK_BYTES);
    }

    /** Applies one chunk. If this throws, the records are to be received again. */
    void advanceTo(Registry target) {
        version = -1;
        configure(target.indexes());
        long end = target.head().ends()[number];
        Map<String, Map<String, Records.DocumentWrite>> writes = new HashMap<>();
        for (long taken = 0; taken < CHUNK_BYTES && nextOffset() < end && !received.isEmpty(); ) {
            ConsumerRecord<byte[], byte[]> record = received.remove();
            taken += bytes(record);
            receivedBytes -= bytes(record);
            Records.DocumentWrite write = Records.readDocument(record);
            Map<String, Records.DocumentWrite> lastWrites =
                    writes.computeIfAbsent(write.indexKey(), key -> new LinkedHashMap<>());
            lastWrites.remove(write.id());
            lastWrites.put(write.id(), write);
        }
        writes.forEach((key, lastWrites) -> apply(entry(target.indexes(), key), lastWrites.values()));
        if (nextOffset() >= end) {
            state = new ShardStates.State(
                    end, Math.max(state.asOfMillis(), target.head().timeMillis()), true);
            version = target.version();
        } else {
            state = new ShardStates.State(nextOffset(), state.asOfMillis(), state.whole());
        }
    }

    /** By {@link IndexEntry#key}. */
    Map<String, Part> parts() {
        return indexKeys.stream().collect(Collectors.toMap(Function.identity(), this::part));
    }

    void dropParts() {
        List.copyOf(indexKeys).forEach(this::drop);
    }

    private long nextOffset() {
        return received.isEmpty() ? receivedUpTo : received.element().offset();
    }

    private void configure(Map<String, IndexEntry> indexes) {
        for (String key : List.copyOf(indexKeys)) {
            IndexEntry index = entry(indexes, key);
            if (index == null) {
                drop(key);
            } else if (!index.settings().equals(part(key).snapshot().settings())) {
                store.apply(partName(key), Change.configuring(index.settings()), false);
            }
        }
    }

    /** Records of an index that has been deleted by now are passed over. */
    private void apply(@Nullable IndexEntry index, Collection<Records.DocumentWrite> writes) {
        List<Document> added = writes.stream()
                .map(Records.DocumentWrite::document)
                .filter(Objects::nonNull)
                .toList();
        if (index == null || (added.isEmpty() && !indexKeys.contains(index.key()))) {
            return;
        }
        List<String> deleted = writes.stream()
                .filter(write -> write.document() == null)
                .map(Records.DocumentWrite::id)
                .toList();
        // The writer has made sure that a whole shard has room. Nobody has for one that is taken over.
        store.apply(
                partName(index.key()),
                new Change(indexKeys.contains(index.key()) ? null : index.settings(), deleted, added),
                !state.whole());
        indexKeys.add(index.key());
    }

    private void drop(String key) {
        store.drop(partName(key));
        indexKeys.remove(key);
    }

    private Part part(String key) {
        return Objects.requireNonNull(store.get(partName(key)));
    }

    private String partName(String key) {
        return key + "." + number;
    }

    private static @Nullable IndexEntry entry(Map<String, IndexEntry> indexes, String key) {
        IndexEntry index = indexes.get(key.substring(0, key.indexOf('.')));
        return index != null && index.key().equals(key)
                ? index
                : indexes.values().stream()
                        .filter(renamed -> renamed.key().equals(key))
                        .findAny()
                        .orElse(null);
    }

    static long bytes(ConsumerRecord<byte[], byte[]> record) {
        return (long) RECORD_OVERHEAD + record.serializedKeySize() + record.serializedValueSize();
    }
}
