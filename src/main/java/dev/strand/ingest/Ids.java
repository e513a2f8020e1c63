package dev.strand.ingest;

import dev.strand.document.Document;
import dev.strand.document.JsonText;
import dev.strand.document.Member;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Where a document's id comes from, and how an id that is not in the document survives an export. */
public final class Ids {

    /**
     * The member that carries such an id in an export. An import takes it back out. In a document that has a member of
     * this name, it is the first of {@code __id}, {@code ___id} and so on that is free.
     */
    static final String CARRIER = "_id";

    private static final Pattern INTEGER = Pattern.compile("-?[0-9]+");

    private final String idField;
    private final Limit size;
    private int generated;
    private int carried;
    private int keysOverruled;

    Ids(String idField, Limit size) {
        this.idField = idField;
        this.size = size;
    }

    /** The document as a line of an export. */
    public static byte[] exported(Document document, String idField) {
        String json = document.json();
        List<Member> members = Member.split(json);
        if (valueOf(idField, members) != null) {
            return document.utf8();
        }
        String rest = json.equals("{}") ? "}" : "," + json.substring(1);
        return ("{\"" + freeCarrier(members) + "\":" + JsonText.quote(document.id()) + rest)
                .getBytes(StandardCharsets.UTF_8);
    }

    /** Gives the document its id: its own, or a carried one, or the one from the path, or a new one. */
    Document identify(String json, @Nullable String pathId) {
        List<Member> members = Member.split(json);
        String value = valueOf(idField, members);
        Member carrier = value == null ? carrier(members) : null;
        if (carrier != null) {
            value = carrier.value();
            members.remove(carrier);
            carried++;
        }
        if (members.stream().filter(member -> member.name().equals(CARRIER)).count() > 1) {
            throw new Refusal(Reason.INVALID_DOCUMENT, "The field '" + CARRIER + "' appears twice.");
        }
        return Document.of(id(value, pathId), carrier == null ? json : Member.join(members));
    }

    /**
     * The same with a key that the file gives it from outside. An id of its own comes first, as it is stored with it.
     */
    Document identifyByKey(String json, @Nullable String key) {
        if (key == null) {
            return identify(json, null);
        }
        String own = valueOf(idField, Member.split(json));
        keysOverruled += own != null && !read(own).equals(key) ? 1 : 0;
        return Document.of(id(own, own == null ? key : null), json);
    }

    int carried() {
        return carried;
    }

    int keysOverruled() {
        return keysOverruled;
    }

    /** Takes a document as it is, refusing it if it has come to hold another id. */
    Document keeping(@Nullable String id, String json) {
        return Document.of(id(valueOf(idField, Member.split(json)), id), json);
    }

    int generated() {
        return generated;
    }

    private String id(@Nullable String value, @Nullable String pathId) {
        if (value == null && pathId == null) {
            generated++;
            return UUID.randomUUID().toString();
        }
        String id = value != null ? read(value) : String.valueOf(pathId);
        if (pathId != null && !pathId.equals(id)) {
            throw invalid("The id " + Refusal.quote(id) + " differs from the path's, " + Refusal.quote(pathId) + ".");
        }
        if (id.isEmpty() || id.equals(".") || id.equals("..")) {
            throw invalid("An id cannot be " + Refusal.quote(id) + ", since no URL could name it.");
        }
        if (id.codePoints().anyMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE)) {
            throw invalid("An id cannot hold NUL or half of a surrogate pair.");
        }
        size.check(id.getBytes(StandardCharsets.UTF_8).length, "The id");
        return id;
    }

    private String read(String value) {
        if (value.startsWith("\"")) {
            return JsonText.unquote(value);
        }
        if (INTEGER.matcher(value).matches()) {
            return value;
        }
        throw invalid("The id field " + Refusal.quote(idField) + " must be a string or an integer, not "
                + Refusal.quote(value) + ".");
    }

    private static String freeCarrier(List<Member> members) {
        Set<String> names = members.stream().map(Member::name).collect(Collectors.toSet());
        String name = CARRIER;
        while (names.contains(name)) {
            name = "_" + name;
        }
        return name;
    }

    private static @Nullable Member carrier(List<Member> members) {
        Member first = members.isEmpty() ? null : members.get(0);
        if (first != null
                && first.name().endsWith(CARRIER)
                && first.value().startsWith("\"")
                && first.name().equals(freeCarrier(members.subList(1, members.size())))) {
            return first;
        }
        return members.stream()
                .filter(member ->
                        member.name().equals(CARRIER) && member.value().startsWith("\""))
                .findFirst()
                .orElse(null);
    }

    /** The JSON of a field, which may be nested in objects. */
    static @Nullable String valueOf(String field, List<Member> members) {
        for (Member member : members) {
            if (member.name().equals(field)) {
                return member.value();
            }
            if (member.value().startsWith("{") && field.startsWith(member.name() + ".")) {
                String nested = valueOf(field.substring(member.name().length() + 1), Member.split(member.value()));
                if (nested != null) {
                    return nested;
                }
            }
        }
        return null;
    }

    private static Refusal invalid(String detail) {
        return new Refusal(Reason.INVALID_ID, detail);
    }
}
