package dev.strand.web.http;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.IndexService;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.http.server.PathContainer;
import org.springframework.stereotype.Component;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;

/** What each route of the native API asks of a key. A route that is not named here needs the admin key. */
@Component
final class RouteRules {

    private static final String INDEX = "/api/indexes/{index}";

    static final List<String> FOR_SEARCHERS = List.of(
            INDEX + "/search",
            INDEX + "/autocomplete",
            INDEX + "/documents/{id}/similar",
            "/api/search",
            "/api/match",
            "/api/wordlists/{name}/scan");

    private static final List<PathPattern> FOR_ANYONE = Stream.of(
                    "/",
                    "/index.html",
                    "/page/**",
                    "/sample.ndjson",
                    "/swagger-ui.html",
                    "/swagger-ui/**",
                    "/v3/api-docs/**",
                    "/v3/api-docs.yaml",
                    "/actuator/health/**")
            .map(PathPatternParser.defaultInstance::parse)
            .toList();

    /** Where the action must be allowed. */
    private enum Reach {
        /** On the index in the path. */
        INDEX,
        /** The same, for a write that creates the index if it is missing. */
        CREATING,
        /** Anywhere: the route touches no index, or checks each itself. */
        ANY,
        ALL
    }

    private record Rule(List<String> methods, PathPattern path, Action action, Reach reach) {}

    private final List<Rule> rules = new ArrayList<>();
    private final IndexService indexes;

    RouteRules(IndexService indexes) {
        this.indexes = indexes;
        FOR_SEARCHERS.forEach(path -> add(
                "GET POST PUT PATCH DELETE OPTIONS",
                path,
                Action.SEARCH,
                path.startsWith(INDEX) ? Reach.INDEX : Reach.ANY));
        add("GET", "/api/indexes", Action.SETTINGS_GET, Reach.ANY);
        add("GET", INDEX, Action.SETTINGS_GET, Reach.INDEX);
        add("PUT", INDEX, Action.SETTINGS_UPDATE, Reach.CREATING);
        add("DELETE", INDEX, Action.INDEXES_DELETE, Reach.INDEX);
        add("POST", "/api/swap", Action.INDEXES_SWAP, Reach.ANY);
        for (String part : List.of("/documents/**", "/queries")) {
            add("GET", INDEX + part, Action.DOCUMENTS_GET, Reach.INDEX);
            add("POST PUT", INDEX + part, Action.DOCUMENTS_ADD, Reach.CREATING);
            add("PATCH", INDEX + part, Action.DOCUMENTS_ADD, Reach.INDEX);
            add("DELETE", INDEX + part, Action.DOCUMENTS_DELETE, Reach.INDEX);
        }
        add("GET POST", INDEX + "/terms/**", Action.DOCUMENTS_GET, Reach.INDEX);
        add("GET", "/api/wordlists/**", Action.SETTINGS_GET, Reach.ALL);
        add("PUT DELETE", "/api/wordlists/**", Action.SETTINGS_UPDATE, Reach.ALL);
        add("GET", "/api/keys/**", Action.KEYS_GET, Reach.ALL);
        add("POST", "/api/keys", Action.KEYS_CREATE, Reach.ALL);
        add("PATCH", "/api/keys/*", Action.KEYS_UPDATE, Reach.ALL);
        add("DELETE", "/api/keys/*", Action.KEYS_DELETE, Reach.ALL);
        add("GET", "/api/backup", Action.DUMPS_CREATE, Reach.ALL);
        add("GET", "/actuator/prometheus", Action.METRICS_GET, Reach.ALL);
    }

    static boolean isOpen(PathContainer path) {
        return FOR_ANYONE.stream().anyMatch(pattern -> pattern.matches(path));
    }

    /** Refuses with what the key lacks. */
    void check(Grant grant, String method, PathContainer path) {
        if (grant.isAdmin()) {
            return;
        }
        for (Rule rule : rules) {
            PathPattern.PathMatchInfo match = rule.methods.contains(method.equals("HEAD") ? "GET" : method)
                    ? rule.path.matchAndExtract(path)
                    : null;
            if (match != null) {
                check(grant, rule, match.getUriVariables().getOrDefault("index", ""));
                return;
            }
        }
        throw new Refusal(Reason.FORBIDDEN, "This route needs the admin key.");
    }

    private void check(Grant grant, Rule rule, String index) {
        switch (rule.reach) {
            case ANY -> grant.require(rule.action);
            case ALL -> grant.requireEverywhere(rule.action);
            default -> grant.require(rule.action, index);
        }
        if (rule.reach == Reach.CREATING && !grant.allows(Action.INDEXES_CREATE) && indexes.settings(index) == null) {
            grant.require(Action.INDEXES_CREATE, index);
        }
    }

    private void add(String methods, String path, Action action, Reach reach) {
        rules.add(new Rule(List.of(methods.split(" ")), PathPatternParser.defaultInstance.parse(path), action, reach));
    }
}
