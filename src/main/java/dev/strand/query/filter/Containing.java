package dev.strand.query.filter;

import dev.strand.analysis.Folding;
import dev.strand.index.segment.Columns;
import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps the documents that have a text in any of some fields, by the suffix array.
 *
 * @param otherwise does the same where the array cannot, or would be slower
 */
record Containing(Set<String> fields, String text, Filter otherwise) implements Filter {

    /** The array lists a text's places in all fields together, so alternatives that ask for one text become one. */
    static List<Filter> joined(List<Filter> alternatives) {
        List<Filter> joined = new ArrayList<>();
        Map<String, List<Containing>> byText = new LinkedHashMap<>();
        for (Filter alternative : alternatives) {
            if (alternative instanceof Containing containing) {
                byText.computeIfAbsent(containing.text, unused -> new ArrayList<>())
                        .add(containing);
            } else {
                joined.add(alternative);
            }
        }
        byText.forEach((text, parts) -> {
            Set<String> fields = new HashSet<>();
            parts.forEach(part -> fields.addAll(part.fields));
            joined.add(parts.size() == 1 ? parts.get(0) : new Containing(fields, text, Connectives.oneOf(parts)));
        });
        return joined;
    }

    @Override
    public void retainIn(DocSet docs, Columns columns, Deadline deadline) {
        deadline.check();
        DocSet holders = columns.holders(fields, Folding.fold(text).bytes());
        if (holders == null) {
            otherwise.retainIn(docs, columns, deadline);
        } else {
            docs.retainAll(holders);
        }
    }
}
