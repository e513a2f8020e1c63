package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.analysis.Language;
import dev.strand.document.FieldValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What a segment needs to know of its index's settings. */
public interface Schema {

    /** How much a word in that field counts. Zero if the field is not searched. */
    float weight(String field);

    /** Whether a query may well be one whole value of the field, as of a title. */
    boolean isHeading(String field);

    @Nullable
    Language language();

    default boolean searches(FieldValue value) {
        return value.type() != FieldValue.Type.BOOLEAN && !value.text().isEmpty() && weight(value.field()) > 0;
    }

    /** Whether the field is searched without its markup. */
    @Internal
    default boolean isHtml(String field) {
        return false;
    }

    /** Visits the searched values of a document, each with the text that is searched. */
    @Internal
    default void forEachSearched(String json, Consumer<FieldValue> visitor) {
        FieldValue.forEach(json, value -> {
            if (searches(value)) {
                visitor.accept(isHtml(value.field()) ? value.withoutMarkup() : value);
            }
        });
    }
}
