package dev.strand.document;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/**
 * A member of a compact JSON object, as slices of its text.
 *
 * @param quotedName the name as it was written, with its quotes and escapes
 */
public record Member(String name, String quotedName, String value) {

    /** The members of a compact, valid object. */
    public static List<Member> split(String object) {
        List<Member> members = new ArrayList<>();
        for (int start = 1; object.startsWith("{") && object.startsWith("\"", start); ) {
            int colon = JsonText.endOfValue(object, start);
            int end = JsonText.endOfValue(object, colon + 1);
            String quoted = object.substring(start, colon);
            String name = quoted.contains("\\") ? JsonText.unquote(quoted) : quoted.substring(1, quoted.length() - 1);
            members.add(new Member(name, quoted, object.substring(colon + 1, end)));
            start = end + 1;
        }
        return members;
    }

    /** The elements of a compact, valid array. */
    static List<String> splitArray(String array) {
        List<String> elements = new ArrayList<>();
        for (int start = 1; start < array.length() - 1; ) {
            int end = JsonText.endOfValue(array, start);
            elements.add(array.substring(start, end));
            start = end + 1;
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
}
