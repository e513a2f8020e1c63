package dev.strand.web.http;

import dev.strand.document.JsonText;
import dev.strand.ingest.JsonErrors;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.Reader;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.exc.InputCoercionException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.cfg.CoercionAction;
import tools.jackson.databind.cfg.CoercionInputShape;
import tools.jackson.databind.cfg.EnumFeature;
import tools.jackson.databind.exc.MismatchedInputException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.type.LogicalType;

/** Fills a request record from a query string or a JSON body, by the same rules, and refuses what does not fit. */
final class RecordBinder {

    /** Bounds the tree of a body that is all tiny values. */
    private static final int MAX_TOKENS = 200_000;

    private static final JsonMapper MAPPER = JsonMapper.builder(JsonText.FACTORY
                    .rebuild()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxStringLength(Integer.MAX_VALUE)
                            .maxTokenCount(MAX_TOKENS)
                            .build())
                    .build())
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
            .enable(EnumFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
            .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> text.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Float, CoercionAction.Fail)
                            .setCoercion(CoercionInputShape.Boolean, CoercionAction.Fail))
            .withCoercionConfig(
                    LogicalType.Enum,
                    choice -> choice.setCoercion(CoercionInputShape.EmptyString, CoercionAction.AsNull))
            .withCoercionConfig(
                    LogicalType.Boolean, flag -> flag.setCoercion(CoercionInputShape.Integer, CoercionAction.Fail))
            .build();

    private static final ClassValue<Map<String, Class<?>>> COMPONENT_TYPES = new ClassValue<>() {
        @Override
        protected Map<String, Class<?>> computeValue(Class<?> record) {
            Map<String, Class<?>> types = new HashMap<>();
            for (RecordComponent component : record.getRecordComponents()) {
                types.put(component.getName(), component.getType());
            }
            return types;
        }
    };

    private RecordBinder() {}

    static Object fromQuery(Map<String, List<String>> parameters, Class<?> record) {
        Map<String, Class<?>> types = COMPONENT_TYPES.get(record);
        ObjectNode tree = MAPPER.createObjectNode();
        parameters.forEach((name, values) -> {
            Class<?> type = types.get(name);
            if (type == null) {
                throw unknown(name, types.keySet());
            }
            if (values.size() > 1 && type != List.class) {
                throw Refusal.invalid(name, "is given more than once");
            }
            tree.put(name, String.join(",", values));
        });
        return bind(tree, record);
    }

    /** An empty body is an empty object. */
    static Object fromJson(Reader body, Class<?> type) {
        JsonNode read = readTree(body);
        if (!read.isObject() && !read.isMissingNode()) {
            throw new Refusal(Reason.MALFORMED_JSON, "The body must be a JSON object.");
        }
        ObjectNode tree = read.isObject() ? read.asObject() : MAPPER.createObjectNode();
        tree.remove(QueryString.IGNORED);
        return bind(tree, type);
    }

    static JsonNode readTree(Reader body) {
        try {
            return MAPPER.readTree(body);
        } catch (StreamReadException | StreamConstraintsException | DatabindException error) {
            throw JsonErrors.malformed(error);
        }
    }

    static Refusal unknown(String name, Collection<?> known) {
        String choices = known.isEmpty() ? "This route takes none in its URL." : "Known: " + sorted(known) + ".";
        return new Refusal(Reason.UNKNOWN_PARAMETER, "Unknown parameter " + Refusal.quote(name) + ". " + choices)
                .about(name);
    }

    private static Object bind(ObjectNode tree, Class<?> type) {
        try {
            return MAPPER.treeToValue(tree, type);
        } catch (UnrecognizedPropertyException error) {
            throw unknown(error.getPropertyName(), error.getKnownPropertyIds());
        } catch (DatabindException | InputCoercionException error) {
            if (error.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            String name =
                    error.getPath().isEmpty() ? "body" : error.getPath().get(0).getPropertyName();
            Class<?> wanted = error instanceof MismatchedInputException mismatch ? mismatch.getTargetType() : null;
            String subject = error.getPath().size() > 1 ? "has a value that must be " : "must be ";
            throw Refusal.invalid(
                    name, subject + describe(error instanceof InputCoercionException ? Integer.class : wanted));
        }
    }

    private static String describe(@Nullable Class<?> type) {
        if (type == null) {
            return "of another type";
        }
        if (type.isEnum()) {
            return "one of " + sorted(Arrays.asList(type.getEnumConstants())).toLowerCase(Locale.ROOT);
        }
        if (Collection.class.isAssignableFrom(type)) {
            return "an array";
        }
        return switch (type.getSimpleName()) {
            case "String" -> "a string";
            case "Integer" -> "a whole number below 2^31";
            case "Double" -> "a number";
            case "Boolean" -> "true or false";
            default -> "an object";
        };
    }

    private static String sorted(Collection<?> names) {
        return String.join(", ", names.stream().map(String::valueOf).collect(Collectors.toCollection(TreeSet::new)));
    }
}
