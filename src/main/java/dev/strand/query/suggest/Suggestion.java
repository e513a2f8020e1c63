package dev.strand.query.suggest;

import java.util.Arrays;
import java.util.Comparator;

/** A completed text, and how many live documents have it, or how often it was searched. */
public record Suggestion(String text, long count) {

    static final Comparator<Suggestion> BEST_FIRST = Comparator.comparingLong(Suggestion::count)
            .reversed()
            .thenComparing(suggestion -> suggestion.text().codePoints().toArray(), Arrays::compare);
}
