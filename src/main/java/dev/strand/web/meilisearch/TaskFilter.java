package dev.strand.web.meilisearch;

import dev.strand.access.Instants;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;

/** The conditions in a query string that pick tasks. A star for a value is no condition. */
final class TaskFilter implements Predicate<TaskLog.Numbered> {

    static final List<String> PARAMETERS = List.of(
            "uids",
            "batchUids",
            "canceledBy",
            "types",
            "statuses",
            "indexUids",
            "afterEnqueuedAt",
            "beforeEnqueuedAt",
            "afterStartedAt",
            "beforeStartedAt",
            "afterFinishedAt",
            "beforeFinishedAt");

    private static final String NUMBERS = "[0-9]+";
    private static final String STATUSES = "enqueued|processing|succeeded|failed|canceled";
    private static final String TYPES = "documentAdditionOrUpdate|documentEdition|documentDeletion|settingsUpdate|"
            + "indexCreation|indexDeletion|indexUpdate|indexSwap|indexCompaction|taskCancelation|taskDeletion|"
            + "dumpCreation|snapshotCreation|export|upgradeDatabase|networkTopologyChange|dsrUpdate|dsrClear";

    private final Parameters given;
    private final List<Predicate<TaskLog.Numbered>> conditions = new ArrayList<>();

    TaskFilter(Parameters given) {
        this.given = given;
        among("uids", NUMBERS, each -> String.valueOf(each.uid()));
        among("batchUids", NUMBERS, each -> String.valueOf(each.uid()));
        // No task lasts long enough to be canceled.
        among("canceledBy", NUMBERS, each -> "");
        among("types", TYPES, each -> each.task().type());
        among("statuses", STATUSES, each -> each.task().status());
        among(
                "indexUids",
                "[A-Za-z0-9_-]+",
                each -> Objects.requireNonNullElse(each.task().indexUid(), ""));
        between("EnqueuedAt", Task::startedAt);
        between("StartedAt", Task::startedAt);
        between("FinishedAt", Task::finishedAt);
    }

    @Override
    public boolean test(TaskLog.Numbered task) {
        return conditions.stream().allMatch(condition -> condition.test(task));
    }

    private void among(String name, String form, Function<TaskLog.Numbered, String> valueOf) {
        List<String> values = given.texts(name, Attributes.ALL);
        if (!values.stream().allMatch(value -> value.equals(Attributes.ALL) || value.matches(form))) {
            throw given.invalid(
                    name,
                    "a list of "
                            + (form.startsWith("[")
                                    ? name.equals("indexUids") ? "index names" : "numbers"
                                    : form.replace("|", ", ")));
        }
        if (!values.contains(Attributes.ALL)) {
            conditions.add(task -> values.contains(valueOf.apply(task)));
        }
    }

    private void between(String moment, Function<Task, Instant> timeOf) {
        Instant after = bound("after" + moment, Instant.MIN);
        Instant before = bound("before" + moment, Instant.MAX);
        // After a day is after its end.
        Instant from = given.text("after" + moment, "").matches("[0-9-]+") ? after.plus(Duration.ofDays(1)) : after;
        conditions.add(each -> timeOf.apply(each.task()).isAfter(from)
                && timeOf.apply(each.task()).isBefore(before));
    }

    private Instant bound(String name, Instant otherwise) {
        String text = given.text(name, Attributes.ALL);
        Instant bound = text.equals(Attributes.ALL) ? otherwise : Instants.read(text);
        if (bound == null) {
            throw given.invalid(name, "a day or a time in RFC 3339");
        }
        return bound;
    }
}
