package dev.strand.query.filter;

import dev.strand.analysis.Folding;
import dev.strand.document.FieldValue;
import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.FieldType;
import dev.strand.index.column.ValueKey;
import dev.strand.index.column.ValueScan;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filters that compare one field's values. Each picks ranges of a column, and takes their documents. */
record Comparisons(String field, @Nullable FieldType type) {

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

        /** Among the values of one kind. */
        Selection select(Column column, byte[] key, int from, int to, @Nullable IntPredicate wanted) {
            int bound = below == orEqual ? column.firstAbove(key) : column.firstAtLeast(key);
            return new Selection(below ? from : bound, below ? bound : to, wanted);
        }
    }

    /** Takes whether text must be the same to the letter. A value equals its own text, however its type reads that. */
    Filter equalToAny(List<Literal> literals, boolean exactly) {
        ColumnSpec spec = ColumnSpec.values(field, type);
        List<Function<Column, Stream<Selection>>> selectors = literals.stream()
                .map(literal -> equalTo(spec, literal, exactly))
                .toList();
        Filter equal = Selection.filter(
                spec,
                column -> selectors.stream()
                        .flatMap(selector -> selector.apply(column))
                        .toList());
        List<Literal> wholeTexts = literals.stream()
                .filter(literal -> spec.rewrites(literal.text()))
                .toList();
        return wholeTexts.isEmpty()
                ? equal
                : Connectives.any(List.of(equal, new Comparisons(field, null).equalToAny(wholeTexts, exactly)));
    }

    Filter ordered(Order order, Literal literal) {
        return Selection.filter(orderSpec(), selector(order, literal));
    }

    /** One value must be within both bounds. */
    Filter between(Literal low, Literal high) {
        Function<Column, List<Selection>> above = selector(Order.AT_LEAST, low);
        Function<Column, List<Selection>> below = selector(Order.AT_MOST, high);
        return Selection.filter(
                orderSpec(),
                column -> above.apply(column).stream()
                        .flatMap(one -> below.apply(column).stream().map(one::and))
                        .toList());
    }

    /** By the suffix array where it can, which lacks booleans and has other texts than these two types do. */
    Filter containing(String text) {
        Filter scan = holding(text, ValueScan.ANYWHERE);
        String folded = new String(Folding.fold(text).bytes(), StandardCharsets.UTF_8);
        return type == FieldType.LIST || type == FieldType.HTML || "true false".contains(folded)
                ? scan
                : new Containing(Set.of(field), text, scan);
    }

    Filter holding(String text, ValueScan where) {
        return Selection.filter(
                ColumnSpec.values(field, type),
                column -> List.of(Selection.where(column, where.matching(column, text)::get)));
    }

    private Function<Column, Stream<Selection>> equalTo(ColumnSpec spec, Literal literal, boolean exactly) {
        byte[] meant = meaning(spec, literal);
        boolean byValue = !exactly || (!literal.quoted() && ValueKey.isNumber(meant));
        List<byte[]> others = Stream.of(spec.keyOf(literal.text()), ValueKey.of(literal.text()))
                .filter(key -> !Arrays.equals(key, meant))
                .toList();
        return column -> {
            IntPredicate isSameText = value -> column.text(value).equals(literal.text());
            return Stream.concat(
                    Stream.of(Selection.withKey(column, meant, byValue ? null : isSameText)),
                    others.stream().map(key -> Selection.withKey(column, key, isSameText)));
        };
    }

    /** Without a type, text that spells a number is a number to another such, and text to all other text. */
    private Function<Column, List<Selection>> selector(Order order, Literal literal) {
        ColumnSpec spec = orderSpec();
        byte[] key = meaning(spec, literal);
        boolean isNumber = ValueKey.isNumber(key);
        if (ValueKey.isDate(key)) {
            return column -> List.of(order.select(column, key, column.firstDate(), column.firstText(), null));
        }
        boolean isText = !literal.isBoolean()
                && !literal.text().isEmpty()
                && (!isNumber || (literal.quoted() && spec.type() == null));
        byte[] text = isNumber ? ValueKey.ofText(literal.text()) : key;
        return column -> {
            List<Selection> selections = new ArrayList<>();
            IntPredicate isString = value -> column.type(value) == FieldValue.Type.STRING && !column.isBlank(value);
            if (isNumber) {
                selections.add(order.select(column, key, 0, column.firstDate(), null));
            } else if (isText && spec.type() == null) {
                selections.add(new Selection(
                        0,
                        column.firstDate(),
                        isString.and(value ->
                                order.holds(Arrays.compareUnsigned(ValueKey.ofText(column.text(value)), text)))));
            }
            if (isText) {
                selections.add(order.select(column, text, column.firstText(), column.size(), isString));
            }
            return selections;
        };
    }

    /** A collation would change what a filter, and so a delete, has always matched. Only a type does that. */
    private ColumnSpec orderSpec() {
        return ColumnSpec.order(field, type, null);
    }

    /** A bare number is written as in JSON, whatever the field's own spelling. Among dates it is a year. */
    private static byte[] meaning(ColumnSpec spec, Literal literal) {
        boolean hasDates = spec.type() != null && spec.type().isDate();
        byte[] number = literal.quoted() || hasDates ? null : ValueKey.ofNumber(literal.text());
        return number != null ? number : spec.keyOf(literal.text());
    }
}
