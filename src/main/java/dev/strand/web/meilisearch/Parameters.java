package dev.strand.web.meilisearch;

import dev.strand.index.column.ValueKey;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.FilterText;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * The members of a JSON object, or of a query string, where all are text. A null is as good as none. A value that does
 * not fit is refused with the code that Meilisearch makes of its subject and name: {@code invalid_search_limit}.
 */
final class Parameters {

    private static final Pattern BEFORE_CAPITAL = Pattern.compile("(?=[A-Z])");

    /** Not the one in {@code _geoPoint(48.8, 2.3)}. */
    private static final Pattern COMMA = Pattern.compile(",(?![^(,]*\\))");

    private final ObjectNode members;
    private final String subject;
    private final boolean isQuery;

    private Parameters(ObjectNode members, String subject, boolean isQuery) {
        this.members = members;
        this.subject = subject;
        this.isQuery = isQuery;
    }

    static Parameters ofJson(JsonNode object, String subject) {
        if (!object.isObject()) {
            throw ApiError.invalid(
                    "bad_request", "Expected a JSON object, not " + Refusal.quote(object.toString()) + ".");
        }
        return new Parameters(object.asObject(), subject, false);
    }

    static Parameters ofQuery(Map<String, List<String>> query, String subject) {
        ObjectNode members = JsonNodeFactory.instance.objectNode();
        query.forEach((name, values) -> members.put(name, String.join(",", values)));
        return new Parameters(members, subject, true);
    }

    /** {@code hitsPerPage} as {@code hits-per-page}, say. */
    static String spaced(String name, String separator) {
        return BEFORE_CAPITAL.matcher(name).replaceAll(separator).toLowerCase(Locale.ROOT);
    }

    static List<String> split(String list) {
        return COMMA.splitAsStream(list)
                .map(String::strip)
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Refuses any other. */
    Parameters knowing(Collection<String> known) {
        for (String name : members.propertyNames()) {
            if (!known.contains(name)) {
                throw ApiError.invalid(
                        "bad_request",
                        "Unknown parameter " + Refusal.quote(name) + ". Known: "
                                + (known.isEmpty() ? "none" : String.join(", ", new TreeSet<>(known))) + ".");
            }
        }
        return this;
    }

    Parameters knowing(String... known) {
        return knowing(List.of(known));
    }

    /** Refuses those that a client cannot change. */
    Parameters keeping(String... immutable) {
        for (String name : immutable) {
            if (members.has(name)) {
                throw ApiError.invalid(code("immutable", name), Refusal.quote(name) + " cannot be changed.");
            }
        }
        return this;
    }

    /** Refuses their absence. Each may be null. */
    Parameters requiring(String... names) {
        for (String name : names) {
            if (!members.has(name)) {
                throw ApiError.invalid(code("missing", name), Refusal.quote(name) + " is required.");
            }
        }
        return this;
    }

    boolean has(String name) {
        return members.hasNonNull(name);
    }

    /** Even as null. */
    boolean mentions(String name) {
        return members.has(name);
    }

    JsonNode get(String name) {
        return members.path(name);
    }

    Parameters object(String name, String innerSubject) {
        if (has(name) && !get(name).isObject()) {
            throw invalid(name, "an object");
        }
        return ofJson(has(name) ? get(name) : members.objectNode(), innerSubject);
    }

    @Nullable
    String text(String name) {
        return has(name) ? requiredText(name) : null;
    }

    String text(String name, String otherwise) {
        return has(name) ? requiredText(name) : otherwise;
    }

    String requiredText(String name) {
        if (!requiring(name).get(name).isString()) {
            throw invalid(name, "a string");
        }
        return get(name).stringValue();
    }

    /** One that is too large for an int is as good as the largest. */
    int natural(String name, int otherwise) {
        if (!has(name)) {
            return otherwise;
        }
        String digits = isQuery || get(name).isIntegralNumber() ? get(name).asString() : "";
        if (digits.isEmpty() || !digits.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
            throw invalid(name, "a whole number from 0");
        }
        return (int) Double.parseDouble(digits);
    }

    /** From zero up to a bound. */
    float number(String name, float otherwise, float most) {
        boolean isNumber = has(name)
                && (isQuery
                        ? ValueKey.ofNumber(get(name).asString()) != null
                        : get(name).isNumber());
        float number = isNumber ? Float.parseFloat(get(name).asString()) : has(name) ? -1 : otherwise;
        if (number < 0 || number > most) {
            throw invalid(name, "a number from 0 to " + (int) most);
        }
        return number;
    }

    boolean flag(String name) {
        if (has(name)
                && !(isQuery
                        ? get(name).asString().matches("true|false")
                        : get(name).isBoolean())) {
            throw invalid(name, "true or false");
        }
        return has(name) && get(name).asString().equals("true");
    }

    List<String> texts(String name, String... otherwise) {
        if (!has(name)) {
            return List.of(otherwise);
        }
        if (isQuery) {
            return split(get(name).asString());
        }
        if (!get(name).isArray() || !get(name).valueStream().allMatch(JsonNode::isString)) {
            throw invalid(name, "an array of strings");
        }
        return get(name).valueStream().map(JsonNode::stringValue).toList();
    }

    /** Null if it is absent. Whoever reads it checks that it is an array of numbers. */
    @Nullable
    JsonNode numbers(String name) {
        if (!isQuery || !has(name)) {
            return has(name) ? get(name) : null;
        }
        ArrayNode numbers = members.arrayNode();
        texts(name)
                .forEach(text -> numbers.add(ValueKey.ofNumber(text) == null ? Double.NaN : Double.parseDouble(text)));
        return numbers;
    }

    FilterText filter() {
        JsonNode written = get("filter");
        try {
            boolean isJsonInQuery = isQuery && written.stringValue("").startsWith("[");
            FilterText filter = FilterText.ofMeilisearch(
                    isJsonInQuery ? JsonMapper.shared().readTree(written.stringValue()) : written);
            if (filter != null) {
                return filter;
            }
        } catch (JacksonException malformed) {
            throw invalid("filter", "valid JSON if it starts with a bracket");
        }
        throw invalid("filter", "a string, or an array of strings and of arrays of strings");
    }

    ApiError invalid(String name, String wanted) {
        JsonNode value = get(name);
        return ApiError.invalid(
                code("invalid", name),
                Refusal.quote(name) + " must be " + wanted + ", not "
                        + Refusal.quote(isQuery ? value.asString() : value.toString()) + ".");
    }

    private String code(String fault, String name) {
        return fault + "_" + subject + "_" + spaced(name, "_");
    }
}
