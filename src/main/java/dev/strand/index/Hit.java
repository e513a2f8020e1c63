package dev.strand.index;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import java.util.function.Consumer;

/** A document on a page of results. */
public interface Hit {
    String id();

    Document document();

    /** Zero where nothing was ranked. */
    float score();

    /** Visits its searched values under its index's settings, for their names and texts alone. */
    @Internal
    default void forEachSearched(IndexSettings settings, Consumer<FieldValue> visitor) {
        settings.forEachSearched(document().json(), visitor);
    }
}
