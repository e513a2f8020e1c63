package dev.strand.service;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.ingest.Batch;
import dev.strand.ingest.DocumentReader;
import dev.strand.ingest.Hints;
import dev.strand.ingest.Ids;
import dev.strand.ingest.Import;
import dev.strand.ingest.Upload;
import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.problem.Refusal;
import dev.strand.query.FieldCheck;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.FilterText;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import org.springframework.util.function.SingletonSupplier;

/** Writes and reads documents. A body is read whole before an index is locked, so a slow client holds up nobody. */
@Service
public final class DocumentService {
    /** How to import. A null {@code idField} is the index's. */
    @Internal
    public record ImportPlan(@Nullable String idField, Hints hints, boolean replaces, boolean isDryRun) {}

    /** What an import did or would do, with the settings that it brings. */
    @Internal
    public record Imported(
            Written written, String idField, Map<String, FieldType> types, Map<String, FieldType> suggestedTypes) {}

    @Internal
    public record Deletion(int count, List<FieldCheck.Warning> warnings) {}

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
        return load(index, upload, new ImportPlan(idField, new Hints(separator, null, null, null, false), false, false))
                .written();
    }

    /** The same, with all the options of an import. */
    @Internal
    public Imported load(String index, Upload upload, ImportPlan plan) throws IOException {
        IndexSettings settings = settings(index);
        String idField = Objects.requireNonNullElse(plan.idField(), settings.idField());
        BooleanSupplier isEmpty = SingletonSupplier.of(() -> plan.replaces() || isEmpty(index))::obtain;
        try (Admission.Ticket ticket = admission.forWrite()) {
            boolean guessesIds = plan.idField() == null && idField.equals(IndexSettings.DEFAULT.idField());
            Import read = new DocumentReader(limits, ticket)
                    .readImport(
                            ticket.metered(upload),
                            idField.equals(settings.idField()) ? settings : settings.withIdField(idField),
                            guessesIds,
                            plan.hints(),
                            isEmpty);
            if (plan.isDryRun()) {
                settings.checkIdField(read.idField(), () -> !isEmpty.getAsBoolean());
                return new Imported(
                        new Written(read.batch(), false), read.idField(), read.types(), read.suggestedTypes());
            }
            Indexes.IdField ids = new Indexes.IdField(
                    read.idField(), plan.idField() != null || !read.idField().equals(idField));
            boolean replaced = indexes.load(
                    index, new Indexes.Load(ids, read.batch().documents(), read.types(), plan.replaces()), ticket);
            return new Imported(
                    new Written(read.batch(), replaced), read.idField(), read.types(), read.suggestedTypes());
        }
    }

    /** Applies a batch of merge patches, all or none. */
    @Internal
    public Batch patchAll(String index, Upload upload, Hints hints) throws IOException {
        try (Admission.Ticket ticket = admission.forWrite()) {
            Batch patches =
                    new DocumentReader(limits, ticket).readPatches(ticket.metered(upload), settings(index), hints);
            indexes.patchAll(index, patches.documents(), Patching.MERGE_PATCH, ticket);
            return patches;
        }
    }

    public Written put(String index, String id, Upload upload) throws IOException {
        Indexes.IdField ids = new Indexes.IdField(settings(index).idField(), false);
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
        return deleteWhere(index, filter, false).count();
    }

    /**
     * The same, or only the count. A field in the wrong letter case is refused, as {@code !=} would pass everything.
     */
    @Internal
    public Deletion deleteWhere(String index, String filter, boolean isDryRun) {
        if (filter.isBlank()) {
            throw Refusal.invalid("filter", "is required. To delete everything, delete the index");
        }
        return deleteWhere(index, FilterText.of(filter), isDryRun);
    }

    /** With no filter, it deletes all. */
    @Internal
    public Deletion deleteWhere(String index, FilterText filter, boolean isDryRun) {
        limits.checkQuery(filter.joined(), "filter");
        // It frees memory, and so may use what is kept for reads when writes have none.
        try (Admission.Ticket ticket = admission.forRead()) {
            Results found = indexes.read(index, ticket, view -> {
                // Facets without values only look for their fields. A search with the filter might run out of time.
                List<String> named = List.copyOf(
                        filter.parse(limits.nesting(), view.settings()).fields());
                return view.search(SearchSpec.listing(
                        isDryRun ? filter : FilterText.NONE, new SearchSpec.Listing(0, 0, List.of(), named, 0)));
            });
            found.fieldCheck().requireRightCase("filter");
            return new Deletion(
                    isDryRun ? found.total() : indexes.deleteWhere(index, filter, ticket),
                    found.fieldCheck().warnings());
        }
    }

    /** Returns how many of them there were. */
    @Internal
    public int deleteAll(String index, Set<String> ids) {
        try (Admission.Ticket ticket = admission.forRead()) {
            return indexes.deleteAll(index, ids, ticket);
        }
    }

    /** Whole documents, hidden fields too. A page may be as long as the window. */
    @Internal
    public Results list(String index, FilterText filter, List<String> sort, Page page) {
        limits.checkQuery(filter.joined(), "filter");
        page.checkWindow(limits);
        SearchSpec spec = SearchSpec.listing(
                filter, SearchSpec.Listing.page(page.offset(), page.limit()).sortedBy(sort));
        try (Admission.Ticket ticket = admission.forRead()) {
            return indexes.read(index, ticket, view -> view.search(spec));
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

    /** Those of them that exist, at one moment. */
    @Internal
    public List<Document> getAll(String index, List<String> ids) {
        limits.page().checkParameter(ids.size(), "ids");
        return indexes.read(
                index,
                Allowance.UNLIMITED,
                view -> ids.stream()
                        .distinct()
                        .map(view::get)
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** Oldest write first. */
    public Results list(String index, Page page) {
        page.check(limits);
        return list(index, FilterText.NONE, List.of(), page);
    }

    /** Every document at one moment, oldest first, in the form that an import restores. Read as it is iterated. */
    public Iterator<byte[]> export(String index) {
        Iterator<Document> documents = indexes.export(index);
        String idField = settings(index).idField();
        return StreamSupport.stream(Spliterators.spliteratorUnknownSize(documents, 0), false)
                .map(document -> Ids.exported(document, idField))
                .iterator();
    }

    private IndexSettings settings(String index) {
        return Objects.requireNonNullElse(indexes.settings(index), IndexSettings.DEFAULT);
    }

    private boolean isEmpty(String index) {
        Results none = IndexService.unlessGone(() -> list(index, new Page(0, 0)));
        return none == null || none.total() == 0;
    }
}
