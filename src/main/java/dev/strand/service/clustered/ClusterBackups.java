package dev.strand.service.clustered;

import dev.strand.cluster.Node;
import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.read.Moment;
import dev.strand.cluster.write.Command;
import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import dev.strand.query.QueryCounts;
import dev.strand.query.sharded.ShardedView;
import dev.strand.query.words.WordQuery;
import dev.strand.service.BackupService;
import dev.strand.service.Loadable;
import dev.strand.store.Backup;
import dev.strand.store.DataDirectory;
import dev.strand.store.Database;
import dev.strand.store.Entry;
import dev.strand.store.EntryEdit;
import dev.strand.store.EntryStore;
import dev.strand.store.IndexStore;
import dev.strand.store.QueryStore;
import dev.strand.store.ScratchDatabase;
import dev.strand.store.StoredSettings;
import dev.strand.store.WordListStore;
import dev.strand.strings.Keyword;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A cluster's backup is a single node's database, so either can be started from the other's. */
record ClusterBackups(
        Joining joining, DataDirectory directory, @Nullable Path toRestore) implements BackupService, Loadable {
    private static final int BATCH_BYTES = 4 << 20;
    private static final int BATCH_QUERIES = 50_000;

    /** Other nodes may be joining during a restore. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Override
    public Backup take() {
        return joining.node().reads().readForBackup(moment -> {
            try (ScratchDatabase copy = new ScratchDatabase(directory, null)) {
                moment.registry().indexes().values().forEach(index -> copy(moment, index, copy.database()));
                moment.registry()
                        .wordLists()
                        .forEach((name, stored) -> new WordListStore(copy.database())
                                .put(name, stored.list().words()));
                new EntryStore(copy.database())
                        .write(moment.registry().entries().all());
                return Backup.take(copy.database(), directory);
            }
        });
    }

    @Override
    public void load(Progress progress) {
        if (toRestore == null) {
            return;
        }
        Registry now = joining.node().reads().registry(0);
        if (!now.indexes().isEmpty() || !now.wordLists().isEmpty()) {
            throw new StartupRefusal(
                    "The cluster is not empty, and a restore never overwrites data.",
                    "Start without strand.restore, or delete all indexes and word lists first.");
        }
        try (ScratchDatabase source = new ScratchDatabase(directory, toRestore)) {
            new IndexStore(source.database())
                    .indexes()
                    .forEach((name, settings) -> restore(name, settings, source.database(), progress));
            List<Entry> entries = new ArrayList<>();
            new EntryStore(source.database()).forEach(entries::add);
            persist(() -> joining.node().write(new Command.EditEntries(new EntryEdit.Put(entries))));
            WordListStore lists = new WordListStore(source.database());
            for (String name : lists.names()) {
                List<String> words = new ArrayList<>();
                lists.forEachWord(name, words::add);
                persist(() -> joining.node().write(new Command.PutWords(name, words, 0)));
            }
        } catch (Refusal refusal) {
            throw new StartupRefusal(
                    "The restore stopped part-way: " + refusal.detail(),
                    "Mend that, delete the indexes and word lists that it made, and restore again.");
        }
    }

    private void copy(Moment moment, IndexEntry index, Database target) {
        IndexStore store = new IndexStore(target);
        store.commit(index.name(), List.of(Change.configuring(index.settings())));
        inBatches(
                new ShardedView(moment.shardsOf(index), index.settings(), WordQuery.Bounds.NONE).documents()
                        ::forEachRemaining,
                batch -> {
                    directory.requireRoom(3L * BATCH_BYTES);
                    // Without their seqs, which two branches of a log may both have given out.
                    store.commit(
                            index.name(),
                            List.of(Change.adding(batch.stream()
                                    .map(document -> new Document(document.id(), document.utf8(), 0))
                                    .toList())));
                });
        new QueryStore(target).rewrite(index.name(), moment.registry().queriesOf(index));
    }

    private void restore(String name, IndexSettings settings, Database source, Progress progress) {
        Node node = joining.node();
        persist(() -> node.write(new Command.Configure(
                name, StoredSettings.write(IndexSettings.DEFAULT), StoredSettings.write(settings))));
        Runnable counter = progress.counting("restored documents of index " + name);
        inBatches(each -> new IndexStore(source).forEachDocument(name, each), batch -> {
            persist(() -> node.write(new Command.Add(name, settings.idField(), false, batch)));
            batch.forEach(document -> counter.run());
        });
        QueryCounts[] counts = {QueryCounts.EMPTY};
        new QueryStore(source).forEachUpdate(name, update -> counts[0] = counts[0].after(update));
        persist(() -> restoreQueries(node.reads().registry(0).index(name), counts[0]));
    }

    /** Counts add up, so each try starts from none. */
    private void restoreQueries(IndexEntry index, QueryCounts counts) {
        joining.node().write(new Command.ForgetQueries(index.name(), null));
        Iterator<Keyword> queries = counts.entries();
        do {
            Map<String, Long> batch = new HashMap<>();
            while (batch.size() < BATCH_QUERIES && queries.hasNext()) {
                Keyword query = queries.next();
                batch.put(query.folded(), query.occurrences());
            }
            joining.node()
                    .write(new Command.CountQueries(
                            index.name(), index.generation(), batch, queries.hasNext() ? 0 : counts.lost(), true));
        } while (queries.hasNext());
    }

    private static void inBatches(Consumer<Consumer<Document>> source, Consumer<List<Document>> target) {
        List<Document> batch = new ArrayList<>();
        long[] bytes = {0};
        source.accept(document -> {
            batch.add(document);
            bytes[0] += document.utf8().length;
            if (bytes[0] >= BATCH_BYTES) {
                target.accept(List.copyOf(batch));
                batch.clear();
                bytes[0] = 0;
            }
        });
        target.accept(batch);
    }

    /** Takes a write that may be made twice. */
    private static void persist(Runnable write) {
        for (long started = System.nanoTime(); ; ) {
            try {
                write.run();
                return;
            } catch (Refusal refusal) {
                if (refusal.reason() != Reason.UNAVAILABLE || System.nanoTime() - started > PATIENCE.toNanos()) {
                    throw refusal;
                }
                LockSupport.parkNanos(Duration.ofMillis(200).toNanos());
            }
        }
    }
}
