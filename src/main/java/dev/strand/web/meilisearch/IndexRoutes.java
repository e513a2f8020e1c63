package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.problem.Names;
import dev.strand.problem.Refusal;
import dev.strand.service.IndexService;
import dev.strand.service.Page;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Indexes, their swaps and their stats. */
@Component
record IndexRoutes(IndexService service, IndexKeeper indexes, TaskLog tasks) implements Route.Group {

    private static final String SUBJECT = "index";

    record IndexInfo(
            String uid,
            Instant createdAt,
            Instant updatedAt,
            @Nullable String primaryKey) {}

    record IndexStats(
            int numberOfDocuments,
            long rawDocumentDbSize,
            long avgDocumentSize,
            boolean isIndexing,
            int numberOfEmbeddings,
            int numberOfEmbeddedDocuments,
            Map<String, Integer> fieldDistribution) {}

    record ServerStats(
            long databaseSize,
            long usedDatabaseSize,
            @Nullable Instant lastUpdate,
            Map<String, IndexStats> indexes) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.read("GET /indexes", Action.INDEXES_GET, this::list),
                Route.write("POST /indexes", Action.INDEXES_CREATE, this::create),
                Route.read("GET /indexes/*", Action.INDEXES_GET, request -> view(request.index(), tasks.lastChanges())),
                Route.write("PATCH /indexes/*", Action.INDEXES_UPDATE, this::update),
                Route.write("DELETE /indexes/*", Action.INDEXES_DELETE, this::delete),
                Route.write("POST /swap-indexes", Action.INDEXES_SWAP, this::swap),
                Route.read(
                        "GET /indexes/*/stats", Action.STATS_GET, request -> stats(request.index(), request.grant())),
                Route.read("GET /stats", Action.STATS_GET, this::allStats));
    }

    private Listing<IndexInfo> list(Request request) {
        Page page = Listing.pageOf(request.query(SUBJECT).knowing("offset", "limit"));
        Map<String, Instant> changes = tasks.lastChanges();
        return Listing.of(namesFor(request), page, name -> IndexService.unlessGone(() -> view(name, changes)));
    }

    private IndexInfo view(String name, Map<String, Instant> changes) {
        IndexSettings settings = indexes.settings(name);
        Instant created = Attachment.of(settings).createdAt();
        return new IndexInfo(name, created, changes.getOrDefault(name, created), indexes.primaryKey(name, settings));
    }

    private Task.Summary create(Request request) throws IOException {
        Parameters given = request.body(SUBJECT).knowing("uid", "primaryKey");
        String name = allowed(given.requiredText("uid"), request, Action.INDEXES_CREATE);
        String primaryKey = given.text("primaryKey");
        ObjectNode details = TaskLog.details().put("primaryKey", primaryKey);
        return tasks.run("indexCreation", name, List.of(name), details, null, () -> indexes.create(name, primaryKey));
    }

    private Task.Summary update(Request request) throws IOException {
        Parameters given =
                request.body(SUBJECT).keeping("createdAt", "updatedAt").knowing("uid", "primaryKey");
        String name = request.index();
        String newName = allowed(given.text("uid", name), request, Action.INDEXES_UPDATE);
        String primaryKey = given.text("primaryKey");
        ObjectNode details = TaskLog.details().put("primaryKey", primaryKey);
        boolean renames = !newName.equals(name);
        if (renames) {
            details.put("oldIndexUid", name).put("newIndexUid", newName);
        }
        return tasks.run("indexUpdate", name, List.of(name, newName), details, null, () -> {
            // Before the first of the two changes, so that a refusal leaves both undone.
            Names.checkRenaming(Map.of(name, newName), index -> service.settings(index) != null);
            if (primaryKey != null) {
                service.configure(name, settings -> Attachment.keyed(settings, primaryKey));
            }
            if (renames) {
                service.swap(List.of(new IndexService.Swap(name, newName, true)));
            }
        });
    }

    private Task.Summary delete(Request request) {
        ObjectNode details = TaskLog.details().put("deletedDocuments", 0);
        return tasks.run("indexDeletion", request, details, () -> {
            int documents =
                    indexes.documents().list(request.index(), new Page(0, 0)).total();
            service.delete(request.index());
            details.put("deletedDocuments", documents);
        });
    }

    private Task.Summary swap(Request request) throws IOException {
        JsonNode body = request.json();
        if (!body.isArray()) {
            throw ApiError.invalid("bad_request", "The body must be an array of swaps.");
        }
        List<IndexService.Swap> swaps = new ArrayList<>();
        Set<String> named = new LinkedHashSet<>();
        ObjectNode details = TaskLog.details();
        ArrayNode listed = details.putArray("swaps");
        for (JsonNode swap : body) {
            Parameters given =
                    Parameters.ofJson(swap, "swap").knowing("indexes", "rename").requiring("indexes");
            List<String> pair = given.texts("indexes");
            if (pair.size() != 2) {
                throw given.invalid("indexes", "two names");
            }
            for (String name : pair) {
                if (!named.add(allowed(name, request, Action.INDEXES_SWAP))) {
                    throw ApiError.invalid(
                            "invalid_swap_duplicate_index_found",
                            "The index " + Refusal.quote(name) + " is named twice.");
                }
            }
            swaps.add(new IndexService.Swap(pair.get(0), pair.get(1), given.flag("rename")));
            listed.addObject().put("rename", given.flag("rename")).set("indexes", given.get("indexes"));
        }
        return tasks.run("indexSwap", null, List.copyOf(named), details, null, () -> service.swap(swaps));
    }

    private ServerStats allStats(Request request) {
        Map<String, IndexStats> all = new LinkedHashMap<>();
        namesFor(request)
                .forEach(name -> all.computeIfAbsent(
                        name, unused -> IndexService.unlessGone(() -> stats(name, request.grant()))));
        long bytes =
                all.values().stream().mapToLong(IndexStats::rawDocumentDbSize).sum();
        Instant last = tasks.all(request.grant())
                .findFirst()
                .map(each -> each.task().finishedAt())
                .orElse(null);
        return new ServerStats(bytes, bytes, last, all);
    }

    private IndexStats stats(String name, Grant grant) {
        IndexSettings settings = indexes.settings(name);
        Inventory held = service.inventory(name);
        int pending = settings.embedder() == null ? 0 : service.describe(name).pendingEmbeddings();
        int embedded = settings.embedder() == null ? 0 : Math.max(0, held.documents() - pending);
        Map<String, Integer> fields = new TreeMap<>(held.members());
        fields.keySet().removeIf(field -> !settings.displays(field) && !grant.allows(Action.DOCUMENTS_GET));
        return new IndexStats(
                held.documents(),
                held.bytes(),
                held.bytes() / Math.max(1, held.documents()),
                pending > 0,
                embedded,
                embedded,
                fields);
    }

    private List<String> namesFor(Request request) {
        return service.names().stream().filter(request.grant()::reaches).toList();
    }

    private static String allowed(String name, Request request, Action action) {
        Names.checkIndex(name);
        request.grant().require(action, name);
        return name;
    }
}
