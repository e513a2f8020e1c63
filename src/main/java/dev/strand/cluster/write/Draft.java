package dev.strand.cluster.write;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Transaction;
import dev.strand.cluster.read.Coordinator;
import dev.strand.cluster.read.Moment;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Names;
import dev.strand.query.filter.FilterText;
import dev.strand.query.sharded.DocumentQuestion;
import dev.strand.query.sharded.Measuring;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The next version in the making: a transaction, and the cluster as it is with what has been put in so far. */
final class Draft {
    private final Registry before;
    private final Transaction transaction;
    private final Coordinator coordinator;
    private final Capacity capacity;
    private final WriteLimits limits;
    private final Map<String, IndexEntry> changedIndexes = new HashMap<>();
    private int created;

    Draft(Registry before, Transaction transaction, Coordinator coordinator, Capacity capacity, WriteLimits limits) {
        this.before = before;
        this.transaction = transaction;
        this.coordinator = coordinator;
        this.capacity = capacity;
        this.limits = limits;
    }

    Registry before() {
        return before;
    }

    Transaction transaction() {
        return transaction;
    }

    Capacity capacity() {
        return capacity;
    }

    WriteLimits limits() {
        return limits;
    }

    @Nullable
    IndexEntry find(String name) {
        return changedIndexes.getOrDefault(name, before.indexes().get(name));
    }

    IndexEntry index(String name) {
        IndexEntry index = find(name);
        if (index == null) {
            throw Names.noIndex(name);
        }
        return index;
    }

    /** The index as it would be with these settings. Nothing is written. */
    IndexEntry propose(String name, IndexSettings settings) {
        return propose(name, settings, false);
    }

    /** The same, for an index that may be losing all its documents. */
    IndexEntry propose(String name, IndexSettings settings, boolean isCleared) {
        IndexEntry known = find(name);
        if (known == null) {
            Names.checkIndex(name);
            limits.indexes().check(before.indexes().size() + created + 1L, "The number of indexes");
            return new IndexEntry(name, transaction.version(), settings);
        }
        known.settings()
                .checkIdField(
                        settings.idField(), () -> !isCleared && size(known).documents() > 0);
        return new IndexEntry(name, known.generation(), settings, known.origin());
    }

    /** Writes a proposal, unless it changes nothing. */
    void adopt(IndexEntry index) {
        IndexEntry known = find(index.name());
        if (!index.equals(known)) {
            created += known == null ? 1 : 0;
            changedIndexes.put(index.name(), index);
            transaction.putIndex(index);
        }
    }

    void reserve(Capacity.Need need) {
        capacity.promise(need, transaction.version());
    }

    /** Before this transaction. */
    Measuring.Size size(IndexEntry index) {
        return isNew(index)
                ? new Measuring.Size(0, Set.of(), 0, false)
                : read(moment -> moment.shardsOf(index).ask(new Measuring()));
    }

    /** Likewise. */
    Map<String, Document> fetch(IndexEntry index, Set<String> ids) {
        return isNew(index)
                ? Map.of()
                : read(moment -> new DocumentQuestion.Fetching(ids).from(moment.shardsOf(index)));
    }

    /** Returns how many there were. If the read starts again some are deleted twice, which does no harm. */
    int deleteWhere(IndexEntry index, FilterText filter) {
        return read(moment -> {
            int[] deleted = {0};
            moment.askInTurn(index, new DocumentQuestion.Filtering(filter), ids -> {
                deleted[0] += ids.length;
                Stream.of(ids).forEach(id -> transaction.delete(index, id));
            });
            return deleted[0];
        });
    }

    Command.Outcome outcome(int count) {
        return outcome(count, null);
    }

    Command.Outcome outcome(int count, @Nullable Document document) {
        return new Command.Outcome(transaction.isEmpty() ? before.version() : transaction.version(), count, document);
    }

    private boolean isNew(IndexEntry index) {
        return index.generation() == transaction.version();
    }

    private <T> T read(Function<Moment, T> reader) {
        return coordinator.readAt(before.version(), reader);
    }
}
