package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.document.Document;
import dev.strand.problem.Refusal;
import dev.strand.query.Results;
import dev.strand.query.filter.FilterText;
import dev.strand.service.DocumentService;
import dev.strand.service.Page;
import dev.strand.web.RawJson;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and deletes documents. These routes are for the application's server, and show hidden fields too. */
@Component
record DocumentRoutes(DocumentService documents, IndexKeeper indexes, TaskLog tasks) implements Route.Group {

    private static final String PATH = " /indexes/*/documents";
    private static final String SUBJECT = "document";

    @Override
    public List<Route> routes() {
        return List.of(
                Route.read("GET" + PATH, Action.DOCUMENTS_GET, this::list),
                Route.read("POST" + PATH + "/fetch", Action.DOCUMENTS_GET, this::list),
                Route.read("GET" + PATH + "/*", Action.DOCUMENTS_GET, this::get),
                Route.write(
                        "DELETE" + PATH,
                        Action.DOCUMENTS_DELETE,
                        request -> deleteWhere(request, FilterText.NONE, TaskLog.details())),
                Route.write(
                        "DELETE" + PATH + "/*",
                        Action.DOCUMENTS_DELETE,
                        request -> deleteAll(request, List.of(request.last()))),
                Route.write(
                        "POST" + PATH + "/delete-batch",
                        Action.DOCUMENTS_DELETE,
                        request -> deleteAll(request, ids(request.json()))),
                Route.write("POST" + PATH + "/delete", Action.DOCUMENTS_DELETE, this::deleteByFilter));
    }

    private RawJson get(Request request) {
        Function<Supplier<Document>, RawJson> shown =
                showing(request, request.query(SUBJECT).knowing("fields", "retrieveVectors"));
        Document document = documents.get(request.index(), request.last());
        return shown.apply(() -> document);
    }

    private Listing<RawJson> list(Request request) throws IOException {
        Parameters given = request.parameters(SUBJECT)
                .knowing("offset", "limit", "fields", "retrieveVectors", "ids", "filter", "sort");
        Page page = Listing.pageOf(given);
        Function<Supplier<Document>, RawJson> shown = showing(request, given);
        List<String> ids = given.get("ids").isArray() ? ids(given.get("ids")) : given.texts("ids");
        FilterText filter = given.filter();
        List<String> sort =
                given.get("sort").isString() ? Parameters.split(given.requiredText("sort")) : given.texts("sort");
        if (given.has("ids") && (ids.isEmpty() || (filter.isEmpty() && sort.isEmpty()))) {
            return Listing.of(documents.getAll(request.index(), ids), page, document -> shown.apply(() -> document));
        }
        try {
            Results found = documents.list(
                    request.index(), ids.isEmpty() ? filter : among(ids, request.index(), filter), sort, page);
            return new Listing<>(
                    found.hits().stream().map(hit -> shown.apply(hit::document)).toList(),
                    page.offset(),
                    page.limit(),
                    found.total());
        } catch (Refusal refusal) {
            throw ApiError.of(refusal).recoded("_search_", "_document_");
        }
    }

    private FilterText among(List<String> ids, String index, FilterText filter) {
        String field = FilterText.quoteForMeilisearch(indexes.settings(index).idField());
        List<List<String>> clauses = new ArrayList<>(filter.clauses());
        clauses.add(ids.stream()
                .map(id -> field + "==" + FilterText.quoteForMeilisearch(id))
                .toList());
        return new FilterText(filter.dialect(), clauses);
    }

    private Function<Supplier<Document>, RawJson> showing(Request request, Parameters given) {
        List<String> fields = given.get("fields").isString()
                ? Parameters.split(given.requiredText("fields"))
                : given.texts("fields", Attributes.ALL);
        VectorView vectors = VectorView.of(given, indexes.settings(request.index()));
        return document -> Attributes.raw(() -> {
            String json = document.get().json();
            return Attributes.extend(Attributes.select(vectors.without(json), fields), vectors.of(json));
        });
    }

    private Task.Summary deleteByFilter(Request request) throws IOException {
        Parameters given = request.body(SUBJECT).knowing("filter").requiring("filter");
        FilterText filter = given.filter();
        if (filter.isEmpty()) {
            throw ApiError.invalid(
                    "invalid_document_filter",
                    "'filter' is empty. To delete all documents, send DELETE to /documents.");
        }
        return deleteWhere(
                request,
                filter,
                TaskLog.details()
                        .put("providedIds", 0)
                        .put("originalFilter", given.get("filter").toString()));
    }

    private Task.Summary deleteWhere(Request request, FilterText filter, ObjectNode details) {
        return delete(
                request,
                details,
                () -> documents.deleteWhere(request.index(), filter, false).count());
    }

    private Task.Summary deleteAll(Request request, List<String> ids) {
        ObjectNode details = TaskLog.details().put("providedIds", ids.size()).putNull("originalFilter");
        return delete(request, details, () -> documents.deleteAll(request.index(), Set.copyOf(ids)));
    }

    /** A parameter that a client takes for a condition must not pass unnoticed. */
    private Task.Summary delete(Request request, ObjectNode details, IntSupplier deletion) {
        request.query(SUBJECT).knowing("customMetadata");
        return tasks.run(
                "documentDeletion",
                request,
                details.put("deletedDocuments", 0),
                () -> details.put("deletedDocuments", deletion.getAsInt()));
    }

    private static List<String> ids(JsonNode array) {
        if (!array.isArray() || !array.valueStream().allMatch(id -> id.isString() || id.isIntegralNumber())) {
            throw ApiError.invalid("invalid_document_ids", "Ids must be an array of strings and whole numbers.");
        }
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
