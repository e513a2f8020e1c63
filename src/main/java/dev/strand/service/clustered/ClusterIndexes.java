package dev.strand.service.clustered;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.read.Coordinator;
import dev.strand.cluster.read.Moment;
import dev.strand.cluster.write.Command;
import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.query.filter.FilterText;
import dev.strand.query.sharded.Measuring;
import dev.strand.query.sharded.ShardedView;
import dev.strand.query.view.IndexView;
import dev.strand.service.Admission;
import dev.strand.service.IndexStatus;
import dev.strand.service.Indexes;
import dev.strand.service.Limits;
import dev.strand.service.QueryCounter;
import dev.strand.store.StoredSettings;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The indexes of a cluster, through any of its nodes. */
final class ClusterIndexes implements Indexes {
    /** Counting distinct words takes them all from every shard, so a count is kept until a document changes. */
    private record TermCount(long nextSeq, int terms) {}

    private final Joining joining;
    private final ClusterQueries queries;
    private final Limits limits;
    private final RequestSlots slots;
    private final Map<String, TermCount> termCounts = new ConcurrentHashMap<>();

    ClusterIndexes(Joining joining, ClusterQueries queries, Limits limits, RequestSlots slots) {
        this.slots = slots;
        this.joining = joining;
        this.queries = queries;
        this.limits = limits;
    }

    @Override
    public List<String> names() {
        return List.copyOf(reads().registry(0).indexes().keySet());
    }

    @Override
    public @Nullable IndexSettings settings(String name) {
        Names.checkIndex(name);
        IndexEntry index = reads().registry(0).indexes().get(name);
        return index == null ? null : index.settings();
    }

    @Override
    public IndexStatus describe(String name) {
        return read(moment -> {
            ShardedView view = view(moment, name, Allowance.UNLIMITED);
            Measuring.Size size = view.shards().ask(new Measuring());
            long nextSeq = moment.registry().head().nextSeq();
            TermCount count = termCounts.get(name);
            if (count == null || count.nextSeq != nextSeq) {
                count = new TermCount(nextSeq, view.wordsUnder(new byte[0]).size());
                termCounts.values().removeIf(old -> old.nextSeq < nextSeq);
                termCounts.put(name, count);
            }
            return new IndexStatus(
                    name,
                    view.settings(),
                    size.documents(),
                    count.terms,
                    size.memoryBytes(),
                    size.optimizing() || size.pendingEmbeddings() > 0,
                    size.pendingEmbeddings());
        });
    }

    @Override
    public <T> T read(String name, Allowance allowance, Function<IndexView, T> reader) {
        return read(moment -> reader.apply(view(moment, name, allowance)));
    }

    @Override
    public Iterator<Document> export(String name) {
        return reads().readSlowly(
                        moment -> view(moment, name, Allowance.UNLIMITED).documents());
    }

    @Override
    public QueryCounter queries(String name) {
        return queries.of(reads().registry(0).index(name));
    }

    /** The change is worked out here, and again if the writer finds that another came first. */
    @Override
    public boolean configure(String name, UnaryOperator<IndexSettings> change, Admission.Ticket ticket) {
        Command.Outcome outcome;
        do {
            IndexSettings old = Objects.requireNonNullElse(settings(name), IndexSettings.DEFAULT);
            IndexSettings changed = change.apply(old);
            old.checkIdField(changed.idField(), () -> false);
            outcome = write(new Command.Configure(name, StoredSettings.write(old), StoredSettings.write(changed)));
        } while (outcome.count() == Command.Configure.STALE);
        return outcome.count() > 0;
    }

    @Override
    public void drop(String name) {
        write(new Command.Drop(name));
    }

    @Override
    public boolean load(String name, Load load, Admission.Ticket ticket) {
        Command add = new Command.Add(
                name,
                load.idField().name(),
                load.idField().isChosen(),
                load.documents(),
                load.types(),
                load.replaces());
        return writeBatch(add, load.documents(), ticket).count() > 0;
    }

    @Override
    public void rename(Map<String, String> names) {
        write(new Command.Rename(names));
    }

    @Override
    public int patchAll(String name, List<Document> patches, Patching patching, Admission.Ticket ticket) {
        return writeBatch(new Command.PatchAll(name, patches, patching), patches, ticket)
                .count();
    }

    @Override
    public int deleteAll(String name, Set<String> ids, Admission.Ticket ticket) {
        return write(new Command.DeleteAll(name, ids)).count();
    }

    @Override
    public Document patch(String name, String id, String patch, Admission.Ticket ticket) {
        return Objects.requireNonNull(write(new Command.Patch(name, id, patch)).document());
    }

    @Override
    public void delete(String name, String id, Admission.Ticket ticket) {
        write(new Command.Delete(name, id));
    }

    @Override
    public int deleteWhere(String name, FilterText filter, Admission.Ticket ticket) {
        return write(new Command.DeleteWhere(name, filter)).count();
    }

    @Override
    public void record(String name, String query) {
        queries.record(name, query);
    }

    private ShardedView view(Moment moment, String name, Allowance allowance) {
        IndexEntry index = moment.registry().index(name);
        return new ShardedView(moment.shardsOf(index), index.settings(), limits.bounds(allowance));
    }

    private <T> T read(Function<Moment, T> reader) {
        return slots.forRead(() -> reads().read(reader));
    }

    private Coordinator reads() {
        return joining.node().reads();
    }

    /** On its way to the writer, a batch is held a second time. */
    private Command.Outcome writeBatch(Command command, List<Document> batch, Admission.Ticket ticket) {
        ticket.take(Change.adding(batch).addedBytes() * 3);
        return write(command);
    }

    private Command.Outcome write(Command command) {
        return slots.forWrite(() -> joining.node().write(command));
    }
}
