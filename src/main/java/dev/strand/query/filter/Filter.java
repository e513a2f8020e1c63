package dev.strand.query.filter;

import dev.strand.index.IndexSettings;
import dev.strand.index.segment.Columns;
import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import dev.strand.problem.Limit;

/** A condition on a document's fields. */
public interface Filter {

    /** Reads the filter language, or refuses with the column at fault. */
    static Filter parse(String text, Limit nesting) {
        return Condition.parse(text, nesting, IndexSettings.DEFAULT).filter();
    }

    /** Removes the documents of a segment that do not meet it. */
    void retainIn(DocSet docs, Columns columns, Deadline deadline);
}
