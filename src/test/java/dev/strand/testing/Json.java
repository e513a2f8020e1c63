package dev.strand.testing;

import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** JSON in few words. */
public final class Json {

    private static final JsonMapper MAPPER =
            JsonMapper.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

    private Json() {}

    /** An object from alternating names and values. */
    public static Map<String, Object> object(Object... members) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < members.length; i += 2) {
            object.put((String) members[i], members[i + 1]);
        }
        return object;
    }

    public static String write(Object value) {
        return MAPPER.writeValueAsString(value);
    }

    public static JsonNode read(String json) {
        return MAPPER.readTree(json);
    }

    /** JSON written with single quotes. */
    public static String of(String singleQuoted) {
        return singleQuoted.replace('\'', '"');
    }

    public static List<FieldValue> values(String json) {
        List<FieldValue> values = new ArrayList<>();
        FieldValue.forEach(json, values::add);
        return values;
    }

    public static Document document(String id, Object... members) {
        return Document.of(id, write(object(members)));
    }
}
