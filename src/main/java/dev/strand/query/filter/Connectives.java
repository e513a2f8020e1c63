package dev.strand.query.filter;

import dev.strand.index.segment.DocSet;
import java.util.List;

/** Filters made of filters. */
final class Connectives {

    private Connectives() {}

    static Filter all(List<Filter> parts) {
        return (docs, columns, deadline) -> parts.forEach(part -> part.retainIn(docs, columns, deadline));
    }

    static Filter any(List<Filter> parts) {
        return oneOf(Containing.joined(parts));
    }

    /** The same, with each part tried by itself. */
    static Filter oneOf(List<? extends Filter> parts) {
        return parts.size() == 1
                ? parts.get(0)
                : not(all(parts.stream().map(Connectives::not).toList()));
    }

    static Filter not(Filter filter) {
        return (docs, columns, deadline) -> {
            DocSet excluded = docs.copy();
            filter.retainIn(excluded, columns, deadline);
            docs.removeAll(excluded);
        };
    }
}
