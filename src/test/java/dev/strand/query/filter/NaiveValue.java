package dev.strand.query.filter;

import dev.strand.document.Document;
import dev.strand.document.FieldValue.Type;
import dev.strand.testing.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;

/** A value compared as the manual says, with {@link BigDecimal} and plain strings. */
record NaiveValue(String text, Type type) implements Comparable<NaiveValue> {

    static List<NaiveValue> in(Document document, String field) {
        return Json.values(document.json()).stream()
                .filter(value -> value.field().equals(field))
                .map(value -> new NaiveValue(value.text(), value.type()))
                .toList();
    }

    boolean isNumber() {
        return text.matches("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
    }

    /** Equal for values that {@code =} finds together. */
    String group() {
        return isNumber() ? new BigDecimal(text).stripTrailingZeros().toString() : "'" + folded();
    }

    boolean satisfies(String operator, NaiveValue literal) {
        if (operator.startsWith("=")) {
            return operator.equals("=") || literal.type == Type.NUMBER
                    ? group().equals(literal.group())
                    : text.equals(literal.text);
        }
        boolean areTexts =
                type == Type.STRING && literal.type == Type.STRING && !text.isEmpty() && !literal.text.isEmpty();
        boolean areNumbers = isNumber() && literal.isNumber();
        int order = areNumbers ? compareTo(literal) : folded().compareTo(literal.folded());
        return (areNumbers || areTexts)
                && (order == 0 ? operator.endsWith("=") : operator.startsWith("<") == order < 0);
    }

    @Override
    public int compareTo(NaiveValue other) {
        if (isNumber() != other.isNumber()) {
            return isNumber() ? -1 : 1;
        }
        return isNumber()
                ? new BigDecimal(text).compareTo(new BigDecimal(other.text))
                : folded().compareTo(other.folded());
    }

    private String folded() {
        return text.toLowerCase(Locale.ROOT).replace('é', 'e');
    }
}
