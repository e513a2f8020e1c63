package dev.strand.bench;

import java.util.List;

/**
 * What an engine says to a query.
 *
 * @param total what all engines must agree on, with the length of {@code top}
 * @param top ids or suggestions, which differ as rankings do
 */
record Answer(long total, List<String> top) {

    boolean agreesWith(Answer other) {
        return total == other.total && top.size() == other.top.size();
    }
}
