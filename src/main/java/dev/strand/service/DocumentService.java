package dev.strand.service;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.ingest.Batch;
import dev.strand.ingest.DocumentReader;
import dev.strand.ingest.Ids;
import dev.strand.ingest.Upload;
import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.words.WordOptions;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterators;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Writes and reads documents. A body is read whole before an index is locked, so a slow client holds up nobody. */
@Service
public final class DocumentService {
    private final Indexes indexes;
    private final Admission admission;
    private final Limits limits;

    DocumentService(Indexes indexes, Admission admission, Limits limits) {
        this.indexes = indexes;
        this.admission = admission;
        this.limits = limits;
    }

    /** Adds all of the upload or none. An {@code idField} becomes the setting of an index without documents. */
    public Written add(String index, Upload upload, @Nullable String idField, @Nullable Character separator)
            throws IOException {
        Indexes.IdField ids = idField(index, idField);
        try (Admission.Ticket ticket = admission.forWrite()) {
            Batch batch = new DocumentReader(limits, ticket).readBatch(ticket.metered(upload), ids.name(), separator);
            return new Written(batch, indexes.add(index, ids, batch.documents(), ticket));
        }
    }

    public Written put(String index, String id, Upload upload) throws IOException {
        Indexes.IdField ids = idField(index, null);
        try (Admission.Ticket ticket = admission.forWrite()) {
            List<Document> one =
                    List.of(new DocumentReader(limits, ticket).readDocument(ticket.metered(upload), ids.name(), id));
            return new Written(new Batch(one, true, List.of()), indexes.add(index, ids, one, ticket));
        }
    }

    /** Applies a JSON merge patch with no other write in between, and returns the new document. */
    public Document patch(String index, String id, Upload upload) throws IOException {
        try (Admission.Ticket ticket = admission.forWrite()) {
            return indexes.patch(
                    index, id, new DocumentReader(limits, ticket).readPatch(ticket.metered(upload)), ticket);
        }
    }

    public void delete(String index, String id) {
        try (Admission.Ticket ticket = admission.forWrite()) {
            indexes.delete(index, id, ticket);
        }
    }

    /** Deletes all that pass the filter, in one write, and returns how many those were. */
    public int deleteWhere(String index, String filter) {
        limits.checkQuery(filter, "filter");
        if (filter.isBlank()) {
            throw Refusal.invalid("filter", "is required. To delete everything, delete the index");
        }
        // It frees memory, and so may use what is kept for reads when writes have none.
        try (Admission.Ticket ticket = admission.forRead()) {
            return indexes.deleteWhere(index, filter, ticket);
        }
    }

    public Document get(String index, String id) {
        return indexes.read(index, Allowance.UNLIMITED, view -> {
            Document document = view.get(id);
            if (document == null) {
                throw Names.noDocument(id);
            }
            return document;
        });
    }

    /** Oldest write first. */
    public Results list(String index, Page page) {
        page.check(limits);
        // An empty words query would come by popularity.
        SearchSpec everything = new SearchSpec(
                "",
                SearchSpec.Mode.SUBSTRING,
                WordOptions.DEFAULT,
                new SearchSpec.Scope(List.of(), ""),
                SearchSpec.Listing.page(page.offset(), page.limit()));
        return indexes.read(index, Allowance.UNLIMITED, view -> view.search(everything));
    }

    /** Every document at one moment, oldest first, in the form that an import restores. Read as it is iterated. */
    public Iterator<byte[]> export(String index) {
        Iterator<Document> documents = indexes.export(index);
        String idField = idField(index, null).name();
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(documents, 0), false)
                .map(document -> Ids.exported(document, idField))
                .iterator();
    }

    private Indexes.IdField idField(String index, @Nullable String chosen) {
        IndexSettings settings = Objects.requireNonNullElse(indexes.settings(index), IndexSettings.DEFAULT);
        return new Indexes.IdField(chosen != null ? chosen : settings.idField(), chosen != null);
    }
}
