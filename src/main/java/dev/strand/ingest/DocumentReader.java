package dev.strand.ingest;

import dev.strand.document.Document;
import dev.strand.document.MergePatch;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads documents in any of the forms that a request may have. */
public final class DocumentReader {

    /** The objects around a document's bytes, here and in the lists and maps that it passes through. */
    private static final int BYTES_PER_DOCUMENT = 200;

    private final IngestLimits limits;
    private final Allowance allowance;

    /** Serves one request, and takes what its documents hold from the allowance. */
    public DocumentReader(IngestLimits limits, Allowance allowance) {
        this.allowance = allowance;
        this.limits = limits;
    }

    /** Takes null to guess a table's separator. */
    public Batch readBatch(Upload upload, String idField, @Nullable Character separator) throws IOException {
        Ids ids = new Ids(idField, limits.id());
        List<Document> documents = new ArrayList<>();
        BatchReader reader = new BatchReader(
                limits, allowance, idField, separator, json -> documents.add(admit(ids.identify(json, null))));
        boolean isList = reader.read(upload);
        if (documents.isEmpty() && !isList) {
            throw new Refusal(Reason.MALFORMED_JSON, "The body is empty. Send JSON, a table or lines of text.");
        }
        List<Note> notes = new ArrayList<>(reader.notes());
        long repeats = documents.size()
                - documents.stream().map(Document::id).distinct().count();
        if (repeats > 0) {
            notes.add(new Note("repeated_ids", "Documents that a later one of this batch replaced: " + repeats + "."));
        }
        if (ids.generated() > 0) {
            notes.add(new Note(
                    "generated_ids",
                    "Ids were generated for " + ids.generated() + " of " + documents.size()
                            + " documents, which have no " + Refusal.quote(idField)
                            + ". If another field is the key, name it in idField."));
        }
        return new Batch(documents, documents.size() == 1 && !isList, notes);
    }

    /** The one document that is to have this id. */
    public Document readDocument(Upload upload, String idField, String id) throws IOException {
        return single(objects(upload), json -> admit(new Ids(idField, limits.id()).identify(json, id)));
    }

    /** A merge patch, as compact JSON. */
    public String readPatch(Upload upload) throws IOException {
        return single(objects(upload), Function.identity());
    }

    /** The document after a patch, held to the same rules as a new one. */
    public Document patch(Document document, String patch, String idField) {
        String patched = MergePatch.apply(document.json(), patch);
        return single(
                new JsonObjects(new StringReader(patched), limits, allowance),
                json -> admit(new Ids(idField, limits.id()).keeping(document.id(), json)));
    }

    private JsonObjects objects(Upload upload) throws IOException {
        return new JsonObjects(upload.text(), limits, allowance);
    }

    private Document admit(Document document) {
        limits.document().check(document.utf8().length, "The document");
        allowance.take(document.utf8().length + 2L * document.id().length() + BYTES_PER_DOCUMENT);
        return document;
    }

    private static <T> T single(JsonObjects objects, Function<String, T> reader) {
        Refusal notOne = new Refusal(Reason.INVALID_DOCUMENT, "The body must be exactly one JSON object.");
        List<T> read = new ArrayList<>();
        boolean isArray = objects.forEach(json -> {
            if (!read.isEmpty()) {
                throw notOne;
            }
            read.add(reader.apply(json));
        });
        if (isArray || read.isEmpty()) {
            throw notOne;
        }
        return read.get(0);
    }
}
