package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.document.Member;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamReadException;

/** Recognises a JSON object that is only a wrapper around the documents. */
final class Wrappers {

    private static final int MAX_DEPTH = 3;

    private Wrappers() {}

    /** Takes the start of a file. Its type may come after its features, and so beyond that start. */
    static boolean isFeatureCollection(String start) {
        if (!start.contains("\"Feature")) {
            return false;
        }
        try (JsonParser parser = JsonText.FACTORY.createParser(ObjectReadContext.empty(), start)) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                if (token == JsonToken.VALUE_STRING && parser.getString().startsWith("Feature")) {
                    String found = parser.streamReadContext().pathAsPointer() + "=" + parser.getString();
                    return found.equals("/type=FeatureCollection") || found.equals("/features/0/type=Feature");
                }
            }
            return false;
        } catch (StreamReadException cutShort) {
            return false;
        }
    }

    /** The value of {@code records} that would take it apart, or null if it looks like a document. */
    static @Nullable String pathIn(String object) {
        return pathIn(object, 1);
    }

    private static @Nullable String pathIn(String object, int depth) {
        List<Member> members = Member.split(object);
        if (areAlike(members)) {
            return "*";
        }
        Member largest = members.stream()
                .max(Comparator.comparingInt(member -> member.value().length()))
                .orElse(null);
        if (largest == null || 2 * largest.value().length() < object.length()) {
            return null;
        }
        if (largest.value().startsWith("[{")) {
            return largest.name();
        }
        String inner = largest.value().startsWith("{") && depth < MAX_DEPTH ? pathIn(largest.value(), depth + 1) : null;
        return inner == null ? null : largest.name() + "." + inner;
    }

    /** Objects that each share a name with the first. */
    private static boolean areAlike(List<Member> members) {
        if (members.size() < 2
                || !members.stream().allMatch(member -> member.value().startsWith("{"))) {
            return false;
        }
        Set<String> names =
                Member.split(members.get(0).value()).stream().map(Member::name).collect(Collectors.toSet());
        return members.stream()
                .allMatch(member ->
                        Member.split(member.value()).stream().map(Member::name).anyMatch(names::contains));
    }
}
