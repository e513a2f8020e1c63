package dev.strand.access;

import dev.strand.Internal;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.FilterText;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the bearer of a request may do. An index pattern is a name, or the start of names and a star.
 *
 * @param rules by pattern, the documents that a search may see. An index that no rule names is out of reach.
 */
@Internal
public record Grant(Set<Action> actions, List<String> indexes, Map<String, FilterText> rules, boolean isAdmin) {

    private static final String ALL = "*";
    private static final Map<String, FilterText> NO_FILTERS = Map.of(ALL, FilterText.NONE);

    /** Of {@code strand.keys.admin}, and of everyone where that is not set. */
    public static final Grant ADMIN = new Grant(Set.of(Action.values()), List.of(ALL), NO_FILTERS, true);

    /** Of {@code strand.keys.search}. */
    public static final Grant SEARCH = of(Set.of(Action.SEARCH), List.of(ALL));

    static Grant of(Set<Action> actions, List<String> indexes) {
        return new Grant(actions, indexes, NO_FILTERS, false);
    }

    static boolean matches(String pattern, String name) {
        return pattern.endsWith(ALL) ? name.regionMatches(0, pattern, 0, pattern.length() - 1) : pattern.equals(name);
    }

    public boolean allows(Action action) {
        return actions.contains(action);
    }

    public boolean allows(Action action, String index) {
        return allows(action) && reaches(index);
    }

    /** For what concerns all indexes, or could be used to reach them: keys, backups, word lists. */
    public boolean allowsEverywhere(Action action) {
        return allows(action) && indexes.contains(ALL);
    }

    public boolean reaches(String index) {
        for (String pattern : indexes) {
            if (matches(pattern, index)) {
                return ruleFor(index) != null;
            }
        }
        return false;
    }

    public void require(Action action, String index) {
        if (!allows(action, index)) {
            throw lacking(action, "the index " + Refusal.quote(index));
        }
    }

    public void requireEverywhere(Action action) {
        if (!allowsEverywhere(action)) {
            throw lacking(action, "all indexes");
        }
    }

    /** For a route that lists or names the indexes itself. */
    public void require(Action action) {
        if (!allows(action)) {
            throw lacking(action, "any index");
        }
    }

    /** Takes an index that it reaches. */
    public FilterText filterOn(String index) {
        return Objects.requireNonNull(ruleFor(index));
    }

    /** The index's own, or else that of the longest pattern. */
    private @Nullable FilterText ruleFor(String index) {
        String best = rules.containsKey(index) ? index : null;
        for (String pattern : best == null ? rules.keySet() : Set.<String>of()) {
            best = matches(pattern, index) && (best == null || pattern.length() > best.length()) ? pattern : best;
        }
        return best == null ? null : rules.get(best);
    }

    private static Refusal lacking(Action action, String where) {
        return new Refusal(
                Reason.FORBIDDEN,
                "This needs the admin key, or one with the action '" + action.label() + "' on " + where + ".");
    }
}
