package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.index.IndexSettings;
import java.util.ArrayList;
import java.util.List;
import org.springframework.stereotype.Component;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** The settings of an index, all at once and one by one. */
@Component
record SettingsRoutes(IndexKeeper indexes, NativeSettings translation, TaskLog tasks) implements Route.Group {

    private static final String PATH = " /indexes/*/settings";
    private static final List<Setting> ALL = List.of(Setting.values());

    @Override
    public List<Route> routes() {
        List<Route> routes = new ArrayList<>(List.of(
                Route.read("GET" + PATH, Action.SETTINGS_GET, this::readAll),
                Route.write("PATCH" + PATH, Action.SETTINGS_UPDATE, request -> change(request, request.json())),
                Route.write("DELETE" + PATH, Action.SETTINGS_UPDATE, request -> change(request, resetting(ALL)))));
        for (Setting setting : ALL) {
            String path = PATH + "/" + Parameters.spaced(setting.label(), "-");
            routes.add(Route.read(
                    "GET" + path,
                    Action.SETTINGS_GET,
                    request -> translation.read(setting, indexes.settings(request.index()))));
            routes.add(Route.write(
                    (setting.isPatched() ? "PATCH" : "PUT") + path,
                    Action.SETTINGS_UPDATE,
                    request -> change(request, TaskLog.details().set(setting.label(), request.json()))));
            routes.add(Route.write(
                    "DELETE" + path, Action.SETTINGS_UPDATE, request -> change(request, resetting(List.of(setting)))));
        }
        return routes;
    }

    private ObjectNode readAll(Request request) {
        IndexSettings settings = indexes.settings(request.index());
        ObjectNode all = JsonNodeFactory.instance.objectNode();
        ALL.forEach(setting -> all.set(setting.label(), translation.read(setting, settings)));
        return all;
    }

    private Task.Summary change(Request request, JsonNode changes) {
        Parameters given = Parameters.ofJson(changes, "settings")
                .knowing(ALL.stream().map(Setting::label).toList());
        List<Setting> changed =
                ALL.stream().filter(setting -> given.mentions(setting.label())).toList();
        changed.forEach(setting -> setting.check(given));
        return tasks.run(
                "settingsUpdate",
                request,
                changes.asObject(),
                () -> indexes.configure(request.index(), request.grant(), old -> {
                    IndexSettings settings = old;
                    for (Setting setting : changed) {
                        settings = translation.write(setting, given.get(setting.label()), settings);
                    }
                    new SearchSettings(settings).check();
                    return settings;
                }));
    }

    private static ObjectNode resetting(List<Setting> settings) {
        ObjectNode nulls = JsonNodeFactory.instance.objectNode();
        settings.forEach(setting -> nulls.putNull(setting.label()));
        return nulls;
    }
}
