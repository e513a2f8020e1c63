package dev.strand.access;

import dev.strand.Internal;
import dev.strand.problem.Refusal;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a key may do. The labels are Meilisearch's, and hold on both APIs. */
@Internal
public enum Action {
    SEARCH,
    DOCUMENTS_ADD,
    DOCUMENTS_GET,
    DOCUMENTS_DELETE,
    INDEXES_CREATE,
    INDEXES_GET,
    INDEXES_UPDATE,
    INDEXES_DELETE,
    INDEXES_SWAP,
    SETTINGS_GET,
    SETTINGS_UPDATE,
    TASKS_GET,
    TASKS_CANCEL,
    TASKS_DELETE,
    STATS_GET,
    METRICS_GET,
    DUMPS_CREATE,
    VERSION,
    KEYS_CREATE,
    KEYS_GET,
    KEYS_UPDATE,
    KEYS_DELETE,
    EXPERIMENTAL_GET,
    EXPERIMENTAL_UPDATE;

    /** They open nothing here, but keys that move from Meilisearch may have them. */
    private static final Pattern IDLE =
            Pattern.compile("(snapshots|network|chats|chatsSettings|webhooks|dynamicSearchRules|fields)\\.(\\*|[a-z]+)"
                    + "|export|chatCompletions|(indexes|tasks)\\.compact");

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    /** Takes a label, a group such as {@code documents.*}, {@code *.get} for all that only read, or {@code *}. */
    static Set<Action> named(String name) {
        Set<Action> actions =
                Stream.of(values()).filter(action -> action.isNamedBy(name)).collect(Collectors.toSet());
        if (actions.isEmpty() && !IDLE.matcher(name).matches()) {
            throw Refusal.invalid(
                    "actions",
                    "has " + Refusal.quote(name) + ", which is none of *, "
                            + Stream.of(values()).map(Action::label).collect(Collectors.joining(", ")));
        }
        return actions;
    }

    private boolean isNamedBy(String name) {
        if (name.equals("*.get")) {
            // Whoever reads the keys can do all that they can.
            return this == SEARCH || this == VERSION || (label().endsWith(".get") && this != KEYS_GET);
        }
        return name.equals("*") || name.equals(label()) || (name.endsWith(".*") && Grant.matches(name, label()));
    }
}
