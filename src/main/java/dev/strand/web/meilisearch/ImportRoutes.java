package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.document.Document;
import dev.strand.document.Member;
import dev.strand.document.Patching;
import dev.strand.index.IndexSettings;
import dev.strand.index.vector.Embedder;
import dev.strand.ingest.Upload;
import dev.strand.problem.Refusal;
import dev.strand.service.PlainImports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Adds documents: a POST replaces them whole, and a PUT merges their top-level members. */
@Component
record ImportRoutes(PlainImports imports, IndexKeeper indexes, TaskLog tasks) implements Route.Group {

    /** Clients put ids into paths as they are. */
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9_-]{1,511}");

    @Override
    public List<Route> routes() {
        return List.of(
                Route.write(
                        "POST /indexes/*/documents",
                        Action.DOCUMENTS_ADD,
                        request -> add(request, null, Patching.REPLACE_EXISTING)),
                Route.write(
                        "PUT /indexes/*/documents",
                        Action.DOCUMENTS_ADD,
                        request -> add(request, Patching.MERGE, Patching.MERGE_EXISTING)),
                Route.write("POST /indexes/*/documents/edit", Action.DOCUMENTS_ADD, request -> {
                    throw ApiError.unsupported("edits by a function", "Fetch the documents, and PUT what changes.");
                }));
    }

    private Task.Summary add(Request request, @Nullable Patching usual, Patching withoutCreation) throws IOException {
        Parameters given =
                request.query("document").knowing("primaryKey", "csvDelimiter", "customMetadata", "skipCreation");
        String delimiter = given.text("csvDelimiter", ",");
        if (!delimiter.matches("[\\p{ASCII}&&[^\"\\r\\n]]")) {
            throw given.invalid("csvDelimiter", "one ASCII character");
        }
        Patching patching = given.flag("skipCreation") ? withoutCreation : usual;
        Upload upload = request.call().upload();
        if (!Set.of(Upload.Format.JSON, Upload.Format.NDJSON, Upload.Format.CSV, Upload.Format.UNKNOWN)
                .contains(upload.format())) {
            throw new ApiError(
                    415,
                    "invalid_content_type",
                    "Send application/json, application/x-ndjson or text/csv. The native API reads more.");
        }
        return imports.read(upload, delimiter.charAt(0), read -> {
            ObjectNode details = TaskLog.details()
                    .put("receivedDocuments", read.objects().size())
                    .put("indexedDocuments", 0);
            return tasks.run(
                    "documentAdditionOrUpdate",
                    request,
                    details,
                    () -> details.put("indexedDocuments", store(request, read, given.text("primaryKey"), patching)));
        });
    }

    /** The whole batch is checked before even the index is made. */
    private int store(Request request, PlainImports.Read read, @Nullable String named, @Nullable Patching patching) {
        String index = request.index();
        IndexSettings settings = indexes.service().settings(index);
        String known = settings == null ? null : indexes.primaryKey(index, settings);
        if (named == null && known == null && read.objects().isEmpty()) {
            indexes.configure(index, request.grant(), UnaryOperator.identity());
            return 0;
        }
        String primaryKey = named != null
                ? named
                : known != null ? known : infer(read.objects().get(0));
        List<Document> documents = new ArrayList<>();
        read.objects()
                .forEach(object -> documents.add(checked(
                        read.keyed(object, primaryKey),
                        primaryKey,
                        documents.size(),
                        settings == null ? null : settings.embedder())));
        if (!primaryKey.equals(known)) {
            indexes.configure(index, request.grant(), old -> Attachment.keyed(old, primaryKey));
        }
        return read.write(index, primaryKey, documents, patching);
    }

    private static Document checked(
            @Nullable Document document, String primaryKey, int place, @Nullable Embedder embedder) {
        String subject = "Document " + (place + 1) + " of the batch";
        if (document == null) {
            throw ApiError.invalid(
                    "missing_document_id", subject + " lacks the primary key, " + Refusal.quote(primaryKey) + ".");
        }
        if (!ID.matcher(document.id()).matches()) {
            throw ApiError.invalid(
                    "invalid_document_id",
                    subject + " has the id " + Refusal.quote(document.id())
                            + ". On this API, an id is 1 to 511 of A-Z, a-z, 0-9, '_' and '-'.");
        }
        String json = document.json();
        for (String held :
                json.contains(Embedders.FIELD) ? Member.valuesAt(json, Embedders.FIELD) : List.<String>of()) {
            if (!held.equals("null")
                    && !(held.startsWith("{")
                            && Member.split(held).stream().allMatch(own -> isExpected(own, embedder)))) {
                throw ApiError.invalid(
                        "invalid_vectors_type",
                        subject + " has '_vectors' for which the index has no embedder of the source 'userProvided'.");
            }
        }
        return document;
    }

    private static boolean isExpected(Member vectors, @Nullable Embedder embedder) {
        return vectors.value().equals("null")
                || (embedder != null && (Embedders.FIELD + "." + vectors.name()).equals(embedder.vectorField()));
    }

    private static String infer(String first) {
        List<String> candidates = Member.split(first).stream()
                .map(Member::name)
                .filter(name -> name.toLowerCase(Locale.ROOT).endsWith("id"))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        throw candidates.isEmpty()
                ? ApiError.invalid(
                        "index_primary_key_no_candidate_found",
                        "No field of the first document ends in 'id'. Name the key in 'primaryKey'.")
                : ApiError.invalid(
                        "index_primary_key_multiple_candidates_found",
                        "Several fields end in 'id': " + Refusal.quote(String.join(", ", candidates))
                                + ". Name the key in 'primaryKey'.");
    }
}
