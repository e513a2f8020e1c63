package dev.strand.web.meilisearch;

import dev.strand.document.FieldNames;
import dev.strand.document.Projection;
import dev.strand.web.RawJson;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lists of fields, in which {@code *} is all of them. */
final class Attributes {

    static final String ALL = "*";

    private Attributes() {}

    /** Null for all. As a name covers all that is nested in it, {@code author.*} is just {@code author}. */
    static @Nullable List<String> names(List<String> written) {
        return written.contains(ALL)
                ? null
                : written.stream()
                        .map(name -> name.endsWith(".*") ? name.substring(0, name.length() - 2) : name)
                        .toList();
    }

    static Predicate<String> covering(List<String> written) {
        List<String> names = names(written);
        return names == null ? field -> true : FieldNames.of(names)::covers;
    }

    static String select(String document, List<String> written) {
        List<String> names = names(written);
        return names == null ? document : Projection.select(document, FieldNames.of(names));
    }

    /** With more members, each as {@code "name":value}. */
    static String extend(String object, List<String> members) {
        return members.isEmpty()
                ? object
                : object.substring(0, object.length() - 1) + (object.equals("{}") ? "" : ",")
                        + String.join(",", members) + "}";
    }

    static RawJson raw(Supplier<String> json) {
        return new RawJson(() -> json.get().getBytes(StandardCharsets.UTF_8));
    }
}
