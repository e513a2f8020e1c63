package dev.strand.document;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/**
 * A member of a compact JSON object, as slices of its text.
 *
 * @param quotedName the name as it was written, with its quotes and escapes
 */
public record Member(String name, String quotedName, String value) {

    /** The members of a compact, valid object. */
    public static List<Member> split(String object) {
        List<Member> members = new ArrayList<>();
        try (JsonParser parser = JsonText.parser(object)) {
            parser.nextToken();
            for (int start = 1; parser.nextToken() == JsonToken.PROPERTY_NAME; ) {
                String name = parser.currentName();
                parser.nextToken();
                int valueStart = (int) parser.currentTokenLocation().getCharOffset();
                int end = endOfValue(parser, valueStart);
                members.add(
                        new Member(name, object.substring(start, valueStart - 1), object.substring(valueStart, end)));
                start = end + 1;
            }
        }
        return members;
    }

    /** The elements of a compact, valid array. */
    static List<String> splitArray(String array) {
        List<String> elements = new ArrayList<>();
        try (JsonParser parser = JsonText.parser(array)) {
            parser.nextToken();
            for (int start = 1; parser.nextToken() != JsonToken.END_ARRAY; ) {
                int end = endOfValue(parser, start);
                elements.add(array.substring(start, end));
                start = end + 1;
            }
        }
        return elements;
    }

    /** The JSON of all that a field of a compact object holds, with arrays taken apart, also those on the way. */
    @Internal
    public static List<String> valuesAt(String object, String field) {
        List<String> values = new ArrayList<>();
        for (Member member : split(object)) {
            if (member.name.equals(field)) {
                flatten(member.value, values::add);
            } else if (field.startsWith(member.name + ".")) {
                String rest = field.substring(member.name.length() + 1);
                flatten(
                        member.value,
                        inner -> values.addAll(inner.startsWith("{") ? valuesAt(inner, rest) : List.of()));
            }
        }
        return values;
    }

    public static String join(Iterable<Member> members) {
        StringJoiner object = new StringJoiner(",", "{", "}");
        members.forEach(member -> object.add(member.quotedName + ":" + member.value));
        return object.toString();
    }

    Member withValue(String value) {
        return new Member(name, quotedName, value);
    }

    private static void flatten(String value, Consumer<String> receiver) {
        if (value.startsWith("[")) {
            splitArray(value).forEach(element -> flatten(element, receiver));
        } else {
            receiver.accept(value);
        }
    }

    private static int endOfValue(JsonParser parser, int start) {
        if (parser.currentToken().isScalarValue() && parser.currentToken() != JsonToken.VALUE_STRING) {
            return start + parser.getStringLength();
        }
        parser.finishToken();
        parser.skipChildren();
        return (int) parser.currentLocation().getCharOffset();
    }
}
