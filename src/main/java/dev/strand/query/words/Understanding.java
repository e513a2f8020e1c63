package dev.strand.query.words;

import dev.strand.Internal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a reply says of how its query was read.
 *
 * @param didYouMean the whole query as it was best understood, if that differs
 * @param missingWords how many of its words the hits lack
 */
@Internal
public record Understanding(
        List<Correction> corrections, @Nullable String didYouMean, int missingWords) {

    public static final Understanding AS_TYPED = new Understanding(List.of(), null, 0);
}
