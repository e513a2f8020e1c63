package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.Ledger;
import dev.strand.service.Startup;
import dev.strand.store.Entry;
import dev.strand.store.EntryEdit;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.info.BuildProperties;
import org.springframework.stereotype.Component;

/** Health, the version, the experimental features, and the routes that are refused by name. */
@Component
record ServerRoutes(Startup startup, Ledger ledger, ObjectProvider<BuildProperties> build) implements Route.Group {

    /** The version of the API that is spoken. Clients compare it to decide what they may send. */
    private static final String API_VERSION = "1.53.0";

    /** They are remembered for clients that check them, and switch nothing. */
    private static final List<String> FEATURES = List.of(
            "chatCompletions",
            "compositeEmbedders",
            "containsFilter",
            "dynamicSearchRules",
            "editDocumentsByFunction",
            "foreignKeys",
            "getTaskDocumentsRoute",
            "logsRoute",
            "metrics",
            "multimodal",
            "network",
            "renderRoute",
            "vectorStore",
            "vectorStoreSetting");

    private static final String USE_BACKUP = "GET /api/backup gives a backup of everything.";

    record Health(String status) {}

    record Version(String commitSha, String commitDate, String pkgVersion) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.of("GET /health", null, 200, request -> health()),
                Route.read("GET /version", Action.VERSION, request -> version()),
                Route.read("GET /experimental-features", Action.EXPERIMENTAL_GET, request -> features()),
                Route.read("PATCH /experimental-features", Action.EXPERIMENTAL_UPDATE, this::switchFeatures),
                refused("/dumps/**", Action.DUMPS_CREATE, "dumps", USE_BACKUP),
                refused("/snapshots/**", Action.DUMPS_CREATE, "snapshots", USE_BACKUP),
                refused("/export", Action.DUMPS_CREATE, "the export to another server", USE_BACKUP),
                refused(
                        "/metrics",
                        Action.METRICS_GET,
                        "Meilisearch's metrics",
                        "Its own are at /actuator/prometheus."),
                refused(
                        "/network/**",
                        Action.EXPERIMENTAL_GET,
                        "the network",
                        "A cluster needs no set-up by its clients."),
                refused("/chats/**", Action.EXPERIMENTAL_GET, "chats", ""),
                refused(
                        "/webhooks/**",
                        Action.EXPERIMENTAL_GET,
                        "webhooks",
                        "A task has ended when its write is answered."),
                refused("/logs/**", Action.EXPERIMENTAL_GET, "the routes for logs", ""),
                refused("/dynamic-search-rules/**", Action.EXPERIMENTAL_GET, "dynamic search rules", ""),
                refused("/render-template", Action.EXPERIMENTAL_GET, "templates", ""),
                refused(
                        "/tasks/*/documents",
                        Action.TASKS_GET,
                        "the documents of tasks",
                        "They are in the index already."),
                refused("/indexes/*/compact", Action.INDEXES_UPDATE, "compaction on request", "It merges by itself."),
                refused("/indexes/*/fields", Action.SETTINGS_GET, "the list of fields", "An index's stats name them."),
                refused("/indexes/*/settings/chat", Action.SETTINGS_GET, "chats", ""),
                refused("/indexes/*/settings/foreign-keys", Action.SETTINGS_GET, "foreign keys", ""));
    }

    private static Route refused(String path, Action action, String feature, String advice) {
        return Route.read(Route.ANY_METHOD + " " + path, action, request -> {
            throw ApiError.unsupported(feature, advice);
        });
    }

    private Health health() {
        if (!startup.isLoaded()) {
            throw new Refusal(Reason.UNAVAILABLE, "Strand is still loading its data. Try again.");
        }
        return new Health("available");
    }

    private Version version() {
        BuildProperties known = build.getIfAvailable();
        return new Version("strand-" + (known == null ? "development" : known.getVersion()), "unknown", API_VERSION);
    }

    private Map<String, Boolean> features() {
        Map<String, String> stored = ledger.entries().on(Entry.Shelf.SERVER);
        Map<String, Boolean> features = new TreeMap<>();
        FEATURES.forEach(name -> features.put(name, Boolean.parseBoolean(stored.get(entryOf(name)))));
        return features;
    }

    private Map<String, Boolean> switchFeatures(Request request) throws IOException {
        Parameters given = request.body("features").knowing(FEATURES);
        ledger.edit(new EntryEdit.Put(FEATURES.stream()
                .filter(given::has)
                .map(name -> new Entry(Entry.Shelf.SERVER, entryOf(name), String.valueOf(given.flag(name))))
                .toList()));
        return features();
    }

    private static String entryOf(String feature) {
        return "feature " + feature;
    }
}
