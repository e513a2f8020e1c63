package dev.strand.service;

import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.ingest.Batch;
import dev.strand.ingest.DocumentReader;
import dev.strand.ingest.Ids;
import dev.strand.ingest.Upload;
import dev.strand.problem.Deadline;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.words.WordQuery;
import dev.strand.service.Admission.Ticket;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Writes and reads documents. A body is read whole before an index is locked, so a slow client holds up nobody. */
@Service
public final class DocumentService {

    private final Catalog catalog;
    private final Admission admission;
    private final Limits limits;

    DocumentService(Catalog catalog, Admission admission, Limits limits) {
        this.catalog = catalog;
        this.admission = admission;
        this.limits = limits;
    }

    /** Adds all of the upload or none. An {@code idField} becomes the setting of an index without documents. */
    public Written add(String index, Upload upload, @Nullable String idField, @Nullable Character separator)
            throws IOException {
        String current = idField(index);
        String readWith = idField != null ? idField : current;
        try (Ticket ticket = admission.forWrite()) {
            Batch batch = new DocumentReader(limits, ticket).readBatch(ticket.metered(upload), readWith, separator);
            return write(index, batch, readWith, ticket);
        }
    }

    public Written put(String index, String id, Upload upload) throws IOException {
        String idField = idField(index);
        try (Ticket ticket = admission.forWrite()) {
            Document document = new DocumentReader(limits, ticket).readDocument(ticket.metered(upload), idField, id);
            return write(index, new Batch(List.of(document), true, List.of()), idField, ticket);
        }
    }

    /** Applies a JSON merge patch with no other write in between, and returns the new document. */
    public Document patch(String index, String id, Upload upload) throws IOException {
        get(index, id);
        try (Ticket ticket = admission.forWrite()) {
            DocumentReader reader = new DocumentReader(limits, ticket);
            String patch = reader.readPatch(ticket.metered(upload));
            Function<Snapshot, Change> plan = snapshot -> Change.adding(List.of(reader.patch(
                    require(snapshot, id), patch, snapshot.settings().idField())));
            return require(catalog.update(index, new Write(plan, ticket)).after(), id);
        }
    }

    public void delete(String index, String id) {
        try (Ticket ticket = admission.forWrite()) {
            catalog.update(
                    index,
                    new Write(
                            snapshot -> Change.deleting(
                                    List.of(require(snapshot, id).id())),
                            ticket));
        }
    }

    /** Deletes all that pass the filter, in one write, and returns how many those were. */
    public int deleteWhere(String index, String filter) {
        limits.checkQuery(filter, "filter");
        if (filter.isBlank()) {
            throw Refusal.invalid("filter", "is required. To delete everything, delete the index");
        }
        try (Ticket ticket = admission.forWrite()) {
            Function<Snapshot, Change> plan = snapshot -> {
                Search search =
                        new Search(snapshot).bounded(new WordQuery.Bounds(limits.nesting(), Deadline.NEVER, ticket));
                return Change.deleting(search.filter(filter).page(0, Integer.MAX_VALUE).everything().hits().stream()
                        .map(Hit::id)
                        .toList());
            };
            Write.Outcome outcome = catalog.update(index, new Write(plan, ticket));
            return outcome.before().documentCount() - outcome.after().documentCount();
        }
    }

    public Document get(String index, String id) {
        return require(catalog.get(index).snapshot(), id);
    }

    /** Oldest write first. */
    public Results list(String index, Page page) {
        page.check(limits);
        return new Search(catalog.get(index).snapshot())
                .page(page.offset(), page.limit())
                .everything();
    }

    /** Every document of one snapshot, oldest first, in the form that an import restores. Read as it is iterated. */
    public Iterable<byte[]> export(String index) {
        Snapshot snapshot = catalog.get(index).snapshot();
        String idField = snapshot.settings().idField();
        return () -> snapshot.documents()
                .map(document -> Ids.exported(document, idField))
                .iterator();
    }

    private Written write(String index, Batch batch, String idField, Ticket ticket) {
        Function<Snapshot, Change> plan = snapshot -> {
            IndexService.checkIdField(snapshot, idField);
            IndexSettings settings = snapshot.settings();
            return new Change(
                    idField.equals(settings.idField()) ? null : settings.withIdField(idField),
                    List.of(),
                    batch.documents());
        };
        Write.Outcome outcome = catalog.createOrUpdate(index, new Write(plan, ticket));
        int grown = outcome.after().documentCount() - outcome.before().documentCount();
        return new Written(batch, grown < batch.documents().size());
    }

    private String idField(String name) {
        DurableIndex index = catalog.find(name);
        return (index == null ? IndexSettings.DEFAULT : index.snapshot().settings()).idField();
    }

    private static Document require(Snapshot snapshot, String id) {
        Document document = snapshot.get(id);
        if (document == null) {
            throw new Refusal(Reason.DOCUMENT_NOT_FOUND, "There is no document with the id " + Refusal.quote(id) + ".");
        }
        return document;
    }
}
