package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import tools.jackson.databind.node.ObjectNode;

/** Tasks and batches. */
@Component
record TaskRoutes(TaskLog log) implements Route.Group {

    record TaskPage(
            List<?> results,
            int total,
            int limit,
            @Nullable Integer from,
            @Nullable Integer next) {}

    @Override
    public List<Route> routes() {
        return List.of(
                Route.read(
                        "GET /tasks",
                        Action.TASKS_GET,
                        request -> list(request, each -> each.task().asReply(each.uid()))),
                Route.read(
                        "GET /batches",
                        Action.TASKS_GET,
                        request -> list(request, each -> each.task().asBatch(each.uid()))),
                Route.read("GET /tasks/*", Action.TASKS_GET, request -> get(request, "task", Task::asReply)),
                Route.read("GET /batches/*", Action.TASKS_GET, request -> get(request, "batch", Task::asBatch)),
                Route.read(
                        "POST /tasks/cancel",
                        Action.TASKS_CANCEL,
                        request -> change(request, "taskCancelation", "canceledTasks", matched -> 0)),
                Route.read(
                        "DELETE /tasks",
                        Action.TASKS_DELETE,
                        request -> change(request, "taskDeletion", "deletedTasks", matched -> {
                            log.delete(matched);
                            return matched.size();
                        })));
    }

    private TaskPage list(Request request, Function<TaskLog.Numbered, Object> shown) {
        Parameters given = request.query("task")
                .knowing(Stream.concat(TaskFilter.PARAMETERS.stream(), Stream.of("limit", "from", "reverse"))
                        .toList());
        int limit = given.natural("limit", Listing.DEFAULT_LIMIT);
        boolean isReversed = given.flag("reverse");
        int from = given.natural("from", isReversed ? 0 : Integer.MAX_VALUE);
        List<TaskLog.Numbered> all = new ArrayList<>(
                log.all(request.grant()).filter(new TaskFilter(given)).toList());
        if (isReversed) {
            Collections.reverse(all);
        }
        List<TaskLog.Numbered> rest = all.stream()
                .filter(each -> isReversed ? each.uid() >= from : each.uid() <= from)
                .toList();
        return new TaskPage(
                rest.stream().limit(limit).map(shown).toList(),
                all.size(),
                limit,
                rest.isEmpty() || limit == 0 ? null : rest.get(0).uid(),
                rest.size() > limit ? rest.get(limit).uid() : null);
    }

    private Object get(Request request, String kind, BiFunction<Task, Integer, Object> shown) {
        int uid = Parameters.ofQuery(Map.of("uids", List.of(request.last())), kind)
                .natural("uids", 0);
        Task task = log.find(uid, request.grant());
        if (task == null) {
            throw new ApiError(
                    404, kind + "_not_found", "There is no " + kind + " " + uid + ", or it has left the history.");
        }
        return shown.apply(task, uid);
    }

    /** Takes what changes the tasks that match, and says how many it has changed. */
    private Task.Summary change(
            Request request, String type, String counted, ToIntFunction<List<TaskLog.Numbered>> change) {
        Parameters given = request.query("task").knowing(TaskFilter.PARAMETERS);
        if (TaskFilter.PARAMETERS.stream().noneMatch(given::has)) {
            throw ApiError.invalid(
                    "missing_task_filters",
                    "Say which tasks, by one of " + String.join(", ", TaskFilter.PARAMETERS) + ".");
        }
        List<TaskLog.Numbered> matched =
                log.all(request.grant()).filter(new TaskFilter(given)).toList();
        ObjectNode details = TaskLog.details()
                .put("matchedTasks", matched.size())
                .put(counted, 0)
                .put("originalFilter", "?" + request.call().queryString());
        List<String> named = given.texts("indexUids").stream()
                .filter(request.grant()::reaches)
                .toList();
        return log.run(type, null, named, details, null, () -> details.put(counted, change.applyAsInt(matched)));
    }
}
