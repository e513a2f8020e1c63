package dev.strand.service;

import dev.strand.document.Document;
import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.ingest.Batch;
import dev.strand.ingest.DocumentReader;
import dev.strand.ingest.Ids;
import dev.strand.ingest.Upload;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.Search;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Writes and reads documents. A body is read whole before an index is locked, so a slow client holds up nobody. */
@Service
public final class DocumentService {

    private final Catalog catalog;
    private final Limits limits;
    private final DocumentReader reader;

    DocumentService(Catalog catalog, Limits limits) {
        this.catalog = catalog;
        this.limits = limits;
        this.reader = new DocumentReader(limits);
    }

    /** Adds all of the upload or none. An {@code idField} becomes the setting of an index without documents. */
    public Written add(String index, Upload upload, @Nullable String idField) throws IOException {
        String readWith = idField != null ? idField : idField(index);
        return write(index, reader.readBatch(upload, readWith), readWith);
    }

    public Written put(String index, String id, Upload upload) throws IOException {
        String idField = idField(index);
        return write(index, new Batch(List.of(reader.readDocument(upload, idField, id)), true, List.of()), idField);
    }

    /** Applies a JSON merge patch with no other write in between, and returns the new document. */
    public Document patch(String index, String id, Upload upload) throws IOException {
        get(index, id);
        String patch = reader.readPatch(upload);
        Snapshot patched = catalog.update(index, snapshot -> {
            Document document = require(snapshot, id);
            return snapshot.with(
                    List.of(reader.patch(document, patch, snapshot.settings().idField())));
        });
        return require(patched, id);
    }

    public void delete(String index, String id) {
        catalog.update(
                index,
                snapshot -> snapshot.without(List.of(require(snapshot, id).id())));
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

    private Written write(String index, Batch batch, String idField) {
        AtomicBoolean replaced = new AtomicBoolean();
        catalog.createOrUpdate(index, before -> {
            Snapshot after = IndexService.withSettings(before, before.settings().withIdField(idField))
                    .with(batch.documents());
            replaced.set(after.documentCount()
                    < before.documentCount() + batch.documents().size());
            return after;
        });
        return new Written(batch, replaced.get());
    }

    private String idField(String name) {
        Index index = catalog.find(name);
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
