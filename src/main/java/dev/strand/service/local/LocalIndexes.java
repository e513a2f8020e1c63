package dev.strand.service.local;

import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.index.Change;
import dev.strand.index.Embedding;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.ingest.DocumentReader;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.problem.Names;
import dev.strand.query.filter.FilterText;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordQuery;
import dev.strand.service.Admission;
import dev.strand.service.IndexStatus;
import dev.strand.service.Indexes;
import dev.strand.service.Limits;
import dev.strand.service.QueryCounter;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The indexes of a single node, each whole in its {@link Catalog}. */
record LocalIndexes(Catalog catalog, Limits limits, Cores cores) implements Indexes {
    @Override
    public List<String> names() {
        return catalog.all().stream().map(DurableIndex::name).toList();
    }

    @Override
    public @Nullable IndexSettings settings(String name) {
        Names.checkIndex(name);
        DurableIndex index = catalog.find(name);
        return index == null ? null : index.snapshot().settings();
    }

    @Override
    public IndexStatus describe(String name) {
        DurableIndex index = catalog.get(name);
        boolean optimizing = index.isOptimizing();
        Snapshot now = index.snapshot();
        int pending = Embedding.pendingIn(now);
        return new IndexStatus(
                name,
                now.settings(),
                now.documentCount(),
                now.words().size(),
                now.memoryBytes() + now.columnBytes(),
                optimizing || pending > 0,
                pending);
    }

    @Override
    public <T> T read(String name, Allowance allowance, Function<IndexView, T> reader) {
        return cores.run(() -> reader.apply(new SnapshotView(catalog.get(name).snapshot(), limits.bounds(allowance))));
    }

    @Override
    public Iterator<Document> export(String name) {
        return read(name, Allowance.UNLIMITED, IndexView::documents);
    }

    @Override
    public QueryCounter queries(String name) {
        return catalog.get(name).queries();
    }

    @Override
    public boolean configure(String name, UnaryOperator<IndexSettings> change, Admission.Ticket ticket) {
        Function<Snapshot, Change> plan = snapshot -> {
            IndexSettings changed = change.apply(snapshot.settings());
            snapshot.settings().checkIdField(changed.idField(), () -> snapshot.documentCount() > 0);
            return Change.configuring(changed);
        };
        return createOrUpdate(name, checked(plan, ticket)).created();
    }

    @Override
    public void drop(String name) {
        catalog.delete(name);
    }

    @Override
    public boolean load(String name, Load load, Admission.Ticket ticket) {
        Function<Snapshot, Change> plan = snapshot -> {
            IndexSettings old = snapshot.settings();
            String idField = load.idField().name();
            boolean keepsAny = !load.replaces() && snapshot.documentCount() > 0;
            old.checkIdField(idField, () -> keepsAny);
            IndexSettings keyed = idField.equals(old.idField()) ? old : old.withIdField(idField);
            IndexSettings settings = keepsAny ? keyed : keyed.withMissingTypes(load.types());
            return new Change(load.replaces(), settings.equals(old) ? null : settings, List.of(), load.documents());
        };
        Write.Outcome outcome = createOrUpdate(name, checked(plan, ticket));
        return load.documents().size() == 1
                && outcome.before().get(load.documents().get(0).id()) != null;
    }

    @Override
    public void rename(Map<String, String> names) {
        catalog.rename(names);
    }

    @Override
    public int patchAll(String name, List<Document> patches, Patching patching, Admission.Ticket ticket) {
        Function<Snapshot, Change> plan = snapshot -> Change.adding(new DocumentReader(limits, ticket)
                .patchAll(patches, patching, snapshot::get, snapshot.settings().idField()));
        return catalog.update(name, checked(plan, ticket)).change().added().size();
    }

    @Override
    public int deleteAll(String name, Set<String> ids, Admission.Ticket ticket) {
        return catalog.update(name, new Write(snapshot -> Change.deleting(List.copyOf(ids)), ticket))
                .deleted();
    }

    @Override
    public Document patch(String name, String id, String patch, Admission.Ticket ticket) {
        Function<Snapshot, Change> plan = snapshot -> Change.adding(List.of(new DocumentReader(limits, ticket)
                .patch(require(snapshot, id), patch, snapshot.settings().idField())));
        return require(catalog.update(name, checked(plan, ticket)).after(), id);
    }

    @Override
    public void delete(String name, String id, Admission.Ticket ticket) {
        catalog.update(
                name,
                new Write(
                        snapshot ->
                                Change.deleting(List.of(require(snapshot, id).id())),
                        ticket));
    }

    @Override
    public int deleteWhere(String name, FilterText filter, Admission.Ticket ticket) {
        WordQuery.Bounds bounds = new WordQuery.Bounds(limits.nesting(), Deadline.NEVER, ticket);
        Function<Snapshot, Change> plan = snapshot -> filter.isEmpty()
                ? new Change(true, null, List.of(), List.of())
                : Change.deleting(new SnapshotView(snapshot, bounds).idsWhere(filter));
        return catalog.update(name, checked(plan, ticket)).deleted();
    }

    @Override
    public void record(String name, String query) {
        DurableIndex index = catalog.find(name);
        if (index != null) {
            index.queries().record(query);
        }
    }

    /** A shard takes whatever its writer has admitted, and so this is not checked further down. */
    private static Write checked(Function<Snapshot, Change> plan, Admission.Ticket ticket) {
        return new Write(
                snapshot -> {
                    Change change = plan.apply(snapshot);
                    Embedding.check(change.added(), snapshot.settings());
                    return change;
                },
                ticket);
    }

    private Write.Outcome createOrUpdate(String name, Write write) {
        Names.checkIndex(name);
        return catalog.createOrUpdate(name, write, count -> limits.indexes().check(count, "The number of indexes"));
    }

    private static Document require(Snapshot snapshot, String id) {
        Document document = snapshot.get(id);
        if (document == null) {
            throw Names.noDocument(id);
        }
        return document;
    }
}
