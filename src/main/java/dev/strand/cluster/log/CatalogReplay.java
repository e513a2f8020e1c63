package dev.strand.cluster.log;

import dev.strand.Internal;
import dev.strand.problem.Allowance;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import dev.strand.query.QueryCounts;
import dev.strand.query.match.WordList;
import dev.strand.store.Entries;
import dev.strand.store.Entry;
import dev.strand.store.StoredSettings;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import dev.strand.strings.Varints;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Folds the catalog's records, from its beginning, into a {@link Registry} at each head. */
public final class CatalogReplay {
    /** A compacted catalog has one head, at its end. Counts are folded in before that, or they would pile up. */
    private static final int MAX_PENDING = 50_000;

    private final Map<String, List<List<String>>> pendingChunks = new HashMap<>();
    private final Map<String, Map<String, Keyword>> pendingQueries = new HashMap<>();
    private final List<Entry> pendingEntries = new ArrayList<>();
    private final Entries entries = new Entries();
    private final Lineage lineage = new Lineage();
    private SortedMap<String, IndexEntry> indexes = new TreeMap<>();
    private SortedMap<String, Registry.StoredList> wordLists = new TreeMap<>();
    private Map<String, QueryCounts> queries = new HashMap<>();
    private Set<IndexEntry> dropped = Set.of();
    private Registry latest;

    public CatalogReplay(int shards) {
        this.latest = new Registry(Head.first(shards), indexes, wordLists, queries);
    }

    public Registry latest() {
        return latest;
    }

    @Internal
    public Lineage lineage() {
        return lineage;
    }

    /** True if the record made a new version. */
    public boolean read(ConsumerRecord<byte[], byte[]> record) {
        String[] key = Records.asText(record.key()).split("/", 3);
        byte[] value = record.value();
        switch (key[0]) {
            case Records.INDEX -> readIndex(key[1], value);
            case Records.WORDS -> readWords(key[1], key[2].equals("0"), value);
            case Records.QUERY -> readQuery(key[1], key[2], value);
            case Records.LOST -> readLost(key[1], value);
            case Records.EPOCH -> readEpoch(key[1], value);
            case Records.DROPPED -> readDropped(key[1], value != null);
            case Records.ENTRY -> readEntry(Entry.Shelf.valueOf(key[1]), key[2], value);
            case Records.HEAD -> readHead(value);
            default -> throw newer("a record of the kind " + Refusal.quote(key[0]));
        }
        return key[0].equals(Records.HEAD);
    }

    private void readHead(byte[] value) {
        Head head = Head.read(value);
        if (head.format() > Head.FORMAT) {
            throw newer("format " + head.format());
        }
        if (head.ends().length != latest.head().ends().length) {
            throw new StartupRefusal(
                    "The cluster was created with " + head.ends().length
                            + " shards, but its topic has been given more.",
                    "Restore a backup into a new cluster.");
        }
        pendingChunks.forEach(this::compile);
        pendingChunks.clear();
        List.copyOf(pendingQueries.keySet()).forEach(this::foldQueries);
        pendingEntries.forEach(entries::put);
        pendingEntries.clear();
        latest = new Registry(head, indexes, wordLists, queries, dropped, entries);
    }

    private void readEntry(Entry.Shelf shelf, String name, byte @Nullable [] value) {
        pendingEntries.add(new Entry(shelf, name, value == null ? null : new String(value, StandardCharsets.UTF_8)));
    }

    private void readEpoch(String id, byte[] value) {
        Varints.Reader numbers = new Varints.Reader(value, 0);
        lineage.add(new Lineage.Epoch(Long.parseLong(id), numbers.read(), numbers.read(), numbers.read()));
    }

    private void readDropped(String index, boolean awaitsSweep) {
        dropped = new HashSet<>(dropped);
        dropped.remove(IndexEntry.ofKey(index));
        if (awaitsSweep) {
            dropped.add(IndexEntry.ofKey(index));
        }
    }

    private void readIndex(String name, byte @Nullable [] value) {
        // Maps are copied and not changed, as registries share them.
        indexes = new TreeMap<>(indexes);
        indexes.remove(name);
        if (value != null) {
            Records.IndexValue index = Records.JSON.readValue(value, Records.IndexValue.class);
            indexes.put(
                    name,
                    new IndexEntry(
                            name,
                            index.generation(),
                            StoredSettings.read(index.settings()),
                            Objects.requireNonNullElse(index.origin(), name)));
        }
    }

    /** A list is always written whole, from its first chunk on. */
    private void readWords(String name, boolean isFirst, byte @Nullable [] value) {
        if (isFirst) {
            pendingChunks.put(name, new ArrayList<>());
        }
        List<List<String>> chunks = pendingChunks.get(name);
        if (chunks != null && value != null) {
            chunks.add(List.of(Records.JSON.readValue(value, String[].class)));
        }
    }

    private void compile(String name, List<List<String>> chunks) {
        wordLists = new TreeMap<>(wordLists);
        wordLists.remove(name);
        if (!chunks.isEmpty()) {
            WordList.Builder builder = new WordList.Builder(Allowance.UNLIMITED);
            chunks.forEach(chunk -> chunk.forEach(builder::add));
            WordList list = builder.build();
            wordLists.put(name, new Registry.StoredList(list, chunks.size(), list.memoryBytes()));
        }
    }

    private void readQuery(String index, String query, byte @Nullable [] value) {
        Varints.Reader numbers = new Varints.Reader(value == null ? Records.numbers(0, 0) : value, 0);
        Map<String, Keyword> pending = pendingQueries.computeIfAbsent(index, unused -> new TreeMap<>());
        pending.put(query, new Keyword(Records.asBytes(query), numbers.readInt(), numbers.read(), Spellings.NONE));
        if (pending.size() > MAX_PENDING) {
            foldQueries(index);
        }
    }

    private void readLost(String index, byte @Nullable [] value) {
        Varints.Reader numbers = new Varints.Reader(value == null ? Records.numbers(0, 0) : value, 0);
        setQueries(
                index,
                queries.getOrDefault(index, QueryCounts.EMPTY)
                        .after(new QueryCounts.Update(List.of(), numbers.read(), numbers.read())));
    }

    /** Records hold whole counts, as compaction keeps only the last, and the trie takes differences. */
    private void foldQueries(String index) {
        QueryCounts counts = queries.getOrDefault(index, QueryCounts.EMPTY);
        List<Keyword> changes = new ArrayList<>();
        for (Keyword now : Objects.requireNonNull(pendingQueries.remove(index)).values()) {
            Keyword before = counts.entry(now.key());
            if (before != null) {
                changes.add(new Keyword(
                        now.key(),
                        now.documents() - before.documents(),
                        now.occurrences() - before.occurrences(),
                        Spellings.NONE));
            } else if (now.documents() > 0) {
                changes.add(now);
            }
        }
        setQueries(index, counts.after(new QueryCounts.Update(changes, counts.floor(), counts.lost())));
    }

    private void setQueries(String index, QueryCounts counts) {
        queries = new HashMap<>(queries);
        queries.remove(index);
        if (counts.size() > 0 || !counts.isExact()) {
            queries.put(index, counts);
        }
    }

    private static StartupRefusal newer(String what) {
        return new StartupRefusal(
                "The cluster's log has " + what + ", which a later release wrote.",
                "Run that release on this node too.");
    }
}
