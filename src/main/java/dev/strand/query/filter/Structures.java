package dev.strand.query.filter;

import dev.strand.document.FieldNames;
import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.ValueKey;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Elements;
import java.util.List;

/** The filters on what a field holds at all, and on its parts. */
final class Structures {

    private Structures() {}

    /** An object exists if anything in it does. */
    static Filter exists(String field) {
        FieldNames within = FieldNames.of(List.of(field));
        return (docs, columns, deadline) -> {
            DocSet having = docs.emptyCopy();
            for (String name : columns.fields()) {
                if (within.covers(name)) {
                    deadline.check();
                    Column column = columns.get(name);
                    Selection.where(column, value -> !column.isBlank(value)).addDocuments(column, having);
                }
            }
            docs.retainAll(having);
        };
    }

    /** Whatever it holds, even null. */
    static Filter isPresent(String field) {
        return Selection.filter(
                ColumnSpec.of(field, ColumnSpec.Use.MENTIONS),
                column -> List.of(new Selection(0, column.size(), null)));
    }

    /** Null, absent, or an array of nulls. */
    static Filter isNull(String field) {
        return Connectives.not(
                Selection.filter(presence(field), column -> List.of(new Selection(0, column.size(), null))));
    }

    static Filter isEmpty(String field) {
        return Connectives.all(List.of(has(field, ColumnSpec.EMPTY), Connectives.not(has(field, ColumnSpec.FILLED))));
    }

    /** Some one object in the field passes the inner filter, whose names are within that object. */
    static Filter hasElement(String field, Filter inner) {
        return (docs, columns, deadline) -> {
            Elements elements = columns.elements(field);
            DocSet owners = docs.emptyCopy();
            if (elements != null) {
                DocSet passing = DocSet.all(elements.owners().length);
                inner.retainIn(passing, elements.columns(), deadline);
                for (int element = passing.next(0); element != DocSet.END; element = passing.next(element + 1)) {
                    owners.add(elements.owners()[element]);
                }
            }
            docs.retainAll(owners);
        };
    }

    private static Filter has(String field, String state) {
        return Selection.filter(
                presence(field), column -> List.of(Selection.withKey(column, ValueKey.ofText(state), null)));
    }

    private static ColumnSpec presence(String field) {
        return ColumnSpec.of(field, ColumnSpec.Use.PRESENCE);
    }
}
