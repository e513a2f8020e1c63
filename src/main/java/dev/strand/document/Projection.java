package dev.strand.document;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Cuts a document down to some of its fields, keeping their nesting and order. */
public final class Projection {

    private Projection() {}

    public static String select(String document, FieldNames fields) {
        return Member.join(selectMembers(document, "", fields));
    }

    private static List<Member> selectMembers(String object, String prefix, FieldNames fields) {
        List<Member> selected = new ArrayList<>();
        for (Member member : Member.split(object)) {
            String field = prefix + member.name();
            if (fields.covers(field)) {
                selected.add(member);
            } else if (fields.reachesInto(field)) {
                String part = selectWithin(member.value(), field + ".", fields);
                if (part != null) {
                    selected.add(member.withValue(part));
                }
            }
        }
        return selected;
    }

    /** Null if nothing in the value is selected. Array elements keep their places, which matches refer to. */
    private static @Nullable String selectWithin(String value, String prefix, FieldNames fields) {
        if (value.startsWith("{")) {
            List<Member> members = selectMembers(value, prefix, fields);
            return members.isEmpty() ? null : Member.join(members);
        }
        if (!value.startsWith("[")) {
            return null;
        }
        StringJoiner elements = new StringJoiner(",", "[", "]");
        boolean any = false;
        for (String element : Member.splitArray(value)) {
            String part = selectWithin(element, prefix, fields);
            any |= part != null;
            elements.add(part == null ? "{}" : part);
        }
        return any ? elements.toString() : null;
    }
}
