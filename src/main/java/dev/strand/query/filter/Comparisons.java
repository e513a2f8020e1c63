package dev.strand.query.filter;

import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.column.ValueKey;
import dev.strand.index.segment.DocSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** The filters that look at one field. Each picks ranges of a column's values, and takes their documents. */
final class Comparisons {

    enum Order {
        LESS(true, false),
        AT_MOST(true, true),
        GREATER(false, false),
        AT_LEAST(false, true);

        private final boolean below;
        private final boolean orEqual;

        Order(boolean below, boolean orEqual) {
            this.below = below;
            this.orEqual = orEqual;
        }

        boolean holds(int comparison) {
            return comparison == 0 ? orEqual : (comparison < 0) == below;
        }
    }

    private interface Selector {
        void select(Column column, DocSet into);
    }

    private Comparisons() {}

    static Filter equalToAny(String field, List<Literal> literals) {
        List<byte[]> keys =
                literals.stream().map(literal -> ValueKey.of(literal.text())).toList();
        return on(
                field,
                (column, into) ->
                        keys.forEach(key -> take(column, column.firstAtLeast(key), column.firstAbove(key), into)));
    }

    static Filter identical(String field, Literal literal) {
        byte[] key = ValueKey.of(literal.text());
        boolean byValue = !literal.quoted() && ValueKey.isNumber(key);
        return on(
                field,
                (column, into) -> takeWhere(
                        column,
                        column.firstAtLeast(key),
                        column.firstAbove(key),
                        value -> byValue || column.text(value).equals(literal.text()),
                        into));
    }

    /** Text that spells a number is a number to another such, and text to all other text. */
    static Filter ordered(String field, Order order, Literal literal) {
        byte[] number = ValueKey.ofNumber(literal.text());
        byte[] text = ValueKey.ofText(literal.text());
        boolean isText = !literal.isBoolean() && !literal.text().isEmpty() && (number == null || literal.quoted());
        return on(field, (column, into) -> {
            if (number != null) {
                int bound = bound(column, order, number);
                take(column, order.below ? 0 : bound, order.below ? bound : column.firstText(), into);
            } else if (isText) {
                takeWhere(
                        column,
                        0,
                        column.firstText(),
                        value -> column.type(value) == FieldValue.Type.STRING
                                && order.holds(Arrays.compareUnsigned(ValueKey.ofText(column.text(value)), text)),
                        into);
            }
            if (isText) {
                int bound = bound(column, order, text);
                takeWhere(
                        column,
                        order.below ? column.firstText() : bound,
                        order.below ? bound : column.size(),
                        value -> column.type(value) == FieldValue.Type.STRING && !column.isBlank(value),
                        into);
            }
        });
    }

    /** An object exists if anything in it does. */
    static Filter exists(String field) {
        FieldNames within = FieldNames.of(List.of(field));
        return (docs, columns, deadline) -> {
            DocSet having = docs.emptyCopy();
            for (String name : columns.fields()) {
                if (within.covers(name)) {
                    deadline.check();
                    Column column = columns.get(name);
                    takeWhere(column, 0, column.size(), value -> !column.isBlank(value), having);
                }
            }
            docs.retainAll(having);
        };
    }

    private static Filter on(String field, Selector selector) {
        return (docs, columns, deadline) -> {
            deadline.check();
            DocSet selected = docs.emptyCopy();
            selector.select(columns.get(field), selected);
            docs.retainAll(selected);
        };
    }

    private static int bound(Column column, Order order, byte[] key) {
        return order.below == order.orEqual ? column.firstAbove(key) : column.firstAtLeast(key);
    }

    private static void takeWhere(Column column, int from, int to, IntPredicate wanted, DocSet into) {
        for (int value = from; value < to; value++) {
            if (wanted.test(value)) {
                take(column, value, value + 1, into);
            }
        }
    }

    private static void take(Column column, int from, int to, DocSet into) {
        Lists docs = column.docsOfValues();
        for (int i = docs.starts()[from]; i < docs.starts()[to]; i++) {
            into.add(docs.items()[i]);
        }
    }
}
