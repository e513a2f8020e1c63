package dev.strand.web.search;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.json.JsonMapper;

/** Reads a list of names from {@code "title,content"} as well as from an array. */
final class CommaSeparated extends ValueDeserializer<List<String>> {

    /** Not the one in {@code _geoPoint(48.8, 2.3)}. */
    private static final Pattern COMMA = Pattern.compile("(?<!_geoPoint\\([^(),]{0,40}),");

    private static final JavaType STRINGS =
            JsonMapper.shared().getTypeFactory().constructCollectionType(List.class, String.class);

    @Override
    public List<String> deserialize(JsonParser parser, DeserializationContext context) {
        if (parser.hasToken(JsonToken.VALUE_STRING)) {
            return COMMA.splitAsStream(parser.getString())
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        return context.<List<String>>readValue(parser, STRINGS).stream()
                .filter(Objects::nonNull)
                .toList();
    }
}
