package dev.strand.ingest;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.MergePatch;
import dev.strand.document.Patching;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.ingest.types.TypeGuesser;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import dev.strand.problem.Names;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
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
        Hints hints = new Hints(separator, null, null, null, false);
        return readImport(upload, IndexSettings.DEFAULT.withIdField(idField), false, hints, () -> false)
                .batch();
    }

    /**
     * The same, with the guesses that only an empty index can follow.
     *
     * @param settings the index's, with the field to read ids from
     * @param guessesIds whether another system's id field may be taken, if no document has that one
     */
    @Internal
    public Import readImport(
            Upload upload, IndexSettings settings, boolean guessesIds, Hints hints, BooleanSupplier isIndexEmpty)
            throws IOException {
        Notes notes = new Notes();
        Ids ids = new Ids(settings.idField(), limits.id());
        List<Document> documents = new ArrayList<>();
        BatchReader reader = new BatchReader(
                limits,
                allowance,
                settings,
                hints,
                notes,
                (json, key) -> documents.add(admit(ids.identifyByKey(json, key))));
        boolean isList = read(reader, upload, documents);
        boolean isSingle = documents.size() == 1 && !isList;

        String foreign = guessesIds && ids.generated() > 0 && ids.generated() == documents.size()
                ? ForeignIds.fieldOf(documents)
                : null;
        String idField = foreign != null && isIndexEmpty.getAsBoolean() ? foreign : settings.idField();
        if (idField.equals(settings.idField())) {
            noteIds(ids, idField, documents, isSingle, notes);
        } else {
            Ids theirs = new Ids(idField, limits.id());
            documents.replaceAll(document -> theirs.identify(document.json(), null));
            notes.once(
                    "id_column",
                    "No document has " + Refusal.quote(settings.idField()) + ", so 'idField' became "
                            + Refusal.quote(idField) + ".");
        }
        noteRepeats(documents, notes);

        Map<String, FieldType> types = new HashMap<>();
        TypeGuesser guesser = new TypeGuesser(idField, settings.types(), reader.source(), notes::each);
        if (!isSingle) {
            types.putAll(guesser.guess(documents, isIndexEmpty));
        }
        if (reader.isGeoJson() && !settings.types().containsValue(FieldType.GEO) && isIndexEmpty.getAsBoolean()) {
            types.put("geometry", FieldType.GEO);
        }
        return new Import(new Batch(documents, isSingle, notes.toList()), idField, types, guesser.suggested());
    }

    /** Merge patches in any of the forms of a batch, each under the id of the document that it is for. */
    @Internal
    public Batch readPatches(Upload upload, IndexSettings settings, Hints hints) throws IOException {
        Notes notes = new Notes();
        Ids ids = new Ids(settings.idField(), limits.id());
        List<Document> patches = new ArrayList<>();
        BatchReader reader = new BatchReader(limits, allowance, settings, hints, notes, (json, key) -> {
            patches.add(admit(ids.identifyByKey(json, key)));
            if (ids.generated() > 0) {
                throw new Refusal(
                        Reason.INVALID_ID,
                        "A patch needs its document's id in " + Refusal.quote(settings.idField()) + ".");
            }
        });
        read(reader, upload, patches);
        return new Batch(patches, false, notes.toList());
    }

    /** The objects of a file as they stand, as compact JSON. Nothing is guessed. */
    @Internal
    public List<String> readPlain(Upload upload, char separator) throws IOException {
        List<String> objects = new ArrayList<>();
        Consumer<String> receiver = json -> {
            // It is held as a string until it has its id.
            allowance.take(2L * json.length() + BYTES_PER_DOCUMENT);
            objects.add(json);
        };
        if (upload.format() == Upload.Format.CSV) {
            new TypedCsv(limits, allowance, separator).read(upload, receiver);
        } else if (!objects(upload).forEach(receiver) && objects.isEmpty()) {
            throw new Refusal(Reason.MALFORMED_JSON, "The body is empty.").about("body");
        }
        return objects;
    }

    /** The document under the id that it holds. Null if it holds none. */
    @Internal
    public @Nullable Document keyed(String json, String idField) {
        Ids ids = new Ids(idField, limits.id());
        Document document = ids.keeping(null, json);
        return ids.generated() > 0 ? null : admit(document);
    }

    /** The documents after some patches, in the order of their last. Takes what gives a document, or null. */
    @Internal
    public List<Document> patchAll(
            List<Document> patches, Patching patching, Function<String, @Nullable Document> stored, String idField) {
        Map<String, Document> patched = new LinkedHashMap<>();
        for (Document patch : patches) {
            Document earlier = patched.remove(patch.id());
            Document old = earlier != null ? earlier : stored.apply(patch.id());
            if (old != null) {
                patched.put(patch.id(), checked(old.id(), patching.apply(old.json(), patch.json()), idField));
            } else if (patching == Patching.MERGE) {
                patched.put(patch.id(), checked(patch.id(), patch.json(), idField));
            } else if (patching == Patching.MERGE_PATCH) {
                throw Names.noDocument(patch.id());
            }
        }
        return List.copyOf(patched.values());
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
        return checked(document.id(), MergePatch.apply(document.json(), patch), idField);
    }

    private Document checked(String id, String patched, String idField) {
        try (Lease parsing = new Lease(allowance)) {
            return single(
                    new JsonObjects(new StringReader(patched), limits, parsing),
                    json -> admit(new Ids(idField, limits.id()).keeping(id, json)));
        }
    }

    private static boolean read(BatchReader reader, Upload upload, List<Document> into) throws IOException {
        boolean isList = reader.read(upload);
        if (into.isEmpty() && !isList) {
            throw new Refusal(Reason.MALFORMED_JSON, "The body is empty. Send JSON, a table or lines of text.");
        }
        return isList;
    }

    private static void noteIds(Ids ids, String idField, List<Document> documents, boolean isSingle, Notes notes) {
        if (isSingle) {
            String path = ids.generated() > 0 ? Wrappers.pathIn(documents.get(0).json()) : null;
            if (path != null) {
                notes.once(
                        "wrapped_records",
                        "The object became one document. If it only wraps them, delete that and import it with records="
                                + path);
            }
            return;
        }
        if (ids.carried() > 0) {
            notes.once(
                    "id_column",
                    "Documents without " + Refusal.quote(idField) + " were keyed by their '_id', which was taken out: "
                            + ids.carried() + ".");
        }
        if (ids.keysOverruled() > 0) {
            notes.once(
                    "id_column",
                    "Documents that were keyed by their own " + Refusal.quote(idField)
                            + ", and not as the file keys them: " + ids.keysOverruled() + ".");
        }
        if (ids.generated() > 0) {
            notes.once(
                    "generated_ids",
                    "Ids were generated for " + ids.generated() + " of " + documents.size()
                            + " documents, which have no " + Refusal.quote(idField)
                            + ". If another field is the key, import again with replace=true and name it in idField.");
        }
    }

    private static void noteRepeats(List<Document> documents, Notes notes) {
        long repeats = documents.size()
                - documents.stream().map(Document::id).distinct().count();
        if (repeats > 0) {
            notes.once("repeated_ids", "Documents that a later one of this batch replaced: " + repeats + ".");
        }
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
