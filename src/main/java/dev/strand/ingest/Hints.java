package dev.strand.ingest;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/**
 * What a client says of a file. Whatever is null is guessed.
 *
 * @param records the path of the array in a JSON file that holds the documents, or {@code *} for an object's members
 * @param headerRow the line of a table that names its columns, from 1
 * @param multiline whether a log's entry may go on over several lines
 */
@Internal
public record Hints(
        @Nullable Character separator,
        @Nullable String records,
        @Nullable Integer headerRow,
        @Nullable String sheet,
        boolean multiline) {

    public static final Hints NONE = new Hints(null, null, null, null, false);
}
