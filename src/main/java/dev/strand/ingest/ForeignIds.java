package dev.strand.ingest;

import dev.strand.document.Document;
import dev.strand.document.Member;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the field in which another system's export keeps its ids. */
final class ForeignIds {

    /** Algolia's, and MongoDB's in the forms of its extended JSON. */
    private static final List<String> FIELDS =
            List.of("objectID", "_id.$oid", "_id.$numberLong", "_id.$numberInt", "_id.$uuid", "_id");

    private ForeignIds() {}

    /** The first that every document has, or null. */
    static @Nullable String fieldOf(List<Document> documents) {
        return FIELDS.stream()
                .filter(field -> documents.stream()
                        .allMatch(document -> isId(Ids.valueOf(field, Member.split(document.json())))))
                .findFirst()
                .orElse(null);
    }

    private static boolean isId(@Nullable String json) {
        return json != null && json.matches("(?s)\".+\"|-?[0-9]+");
    }
}
