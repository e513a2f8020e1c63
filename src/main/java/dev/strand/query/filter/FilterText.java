package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.document.JsonText;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Limit;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A filter as a client wrote it. Each expression is parsed by itself, so none can reach into another.
 *
 * @param clauses of each, one expression must hold
 */
@Internal
public record FilterText(Dialect dialect, List<List<String>> clauses) {

    public static final FilterText NONE = new FilterText(Dialect.STRAND, List.of());

    public enum Dialect {
        STRAND,
        /** Strings may be in single quotes, and a field that is null or empty exists, but an absent one is not null. */
        MEILISEARCH
    }

    /** A blank text is no filter. */
    public static FilterText of(String text) {
        return text.isBlank() ? NONE : new FilterText(Dialect.STRAND, List.of(List.of(text)));
    }

    /**
     * Takes a text, or an array of ANDs whose inner arrays are ORs. Blank parts are left out. Null for other shapes.
     */
    public static @Nullable FilterText ofMeilisearch(JsonNode filter) {
        List<List<String>> clauses = new ArrayList<>();
        for (JsonNode clause : filter.isNull() || filter.isMissingNode() ? List.<JsonNode>of() : elementsOf(filter)) {
            List<JsonNode> any = elementsOf(clause);
            if (!any.stream().allMatch(JsonNode::isString)) {
                return null;
            }
            clauses.add(any.stream()
                    .map(JsonNode::stringValue)
                    .filter(text -> !text.isBlank())
                    .toList());
        }
        clauses.removeIf(List::isEmpty);
        return new FilterText(Dialect.MEILISEARCH, clauses);
    }

    public static String quoteForMeilisearch(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private static List<JsonNode> elementsOf(JsonNode node) {
        return node.isArray() ? node.valueStream().toList() : List.of(node);
    }

    public boolean isEmpty() {
        return clauses.isEmpty();
    }

    /** As one expression, to be measured or shown. */
    public String joined() {
        StringJoiner all = new StringJoiner(" AND ");
        for (List<String> any : clauses) {
            all.add(any.size() == 1 && clauses.size() == 1 ? any.get(0) : "(" + String.join(" OR ", any) + ")");
        }
        return all.toString();
    }

    /** Tells it from any other filter, in any process. */
    public String identity() {
        return dialect
                + clauses.stream()
                        .map(any -> any.stream().map(JsonText::quote).toList())
                        .toList()
                        .toString();
    }

    /** Refuses with the column at fault. Values are read by the index's types. */
    public Condition parse(Limit nesting, IndexSettings settings) {
        List<Condition> all = new ArrayList<>();
        for (List<String> texts : clauses) {
            List<Condition> any = new ArrayList<>();
            texts.forEach(text -> any.add(new FilterParser(text, dialect, nesting, settings).parse()));
            all.add(Condition.any(any));
        }
        return isEmpty() ? Condition.NONE : Condition.all(all);
    }
}
