package dev.strand.query.filter;

import dev.strand.document.JsonText;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.Comparisons.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.core.exc.StreamReadException;

/**
 * Recursive descent over this grammar. Keywords are read in any case.
 *
 * <pre>
 * or   = and {"OR" and}
 * and  = not {"AND" not}
 * not  = "NOT" not | "(" or ")" | name test
 * test = operator value | ["NOT"] "IN" "[" [value {"," value}] "]" | ["NOT"] "EXISTS"
 * </pre>
 */
final class FilterParser {

    private static final String DELIMITERS = "()[],=!<>\"";

    private final String text;
    private final Limit nesting;
    private int at;
    private int depth;

    FilterParser(String text, Limit nesting) {
        this.text = text;
        this.nesting = nesting;
    }

    Filter parse() {
        Filter filter = or();
        if (skipSpaces() < text.length()) {
            throw expected("AND, OR or the end");
        }
        return filter;
    }

    private Filter or() {
        return Connectives.any(separated(this::and, () -> takeKeyword("OR")));
    }

    private Filter and() {
        return Connectives.all(separated(this::not, () -> takeKeyword("AND")));
    }

    private Filter not() {
        if (takeKeyword("NOT")) {
            return Connectives.not(nested(this::not));
        }
        if (take("(")) {
            Filter inner = nested(this::or);
            require(")");
            return inner;
        }
        return test(literal("a field's name").text());
    }

    private Filter test(String field) {
        boolean negated = takeKeyword("NOT");
        if (takeKeyword("EXISTS")) {
            return negated ? Connectives.not(Comparisons.exists(field)) : Comparisons.exists(field);
        }
        if (takeKeyword("IN")) {
            Filter member = Comparisons.equalToAny(field, list());
            return negated ? Connectives.not(member) : member;
        }
        if (negated) {
            throw expected("IN or EXISTS");
        }
        return comparison(field);
    }

    private Filter comparison(String field) {
        if (take("==")) {
            return Comparisons.identical(field, value());
        }
        if (take("=")) {
            return Comparisons.equalToAny(field, List.of(value()));
        }
        if (take("!=")) {
            return Connectives.not(Comparisons.equalToAny(field, List.of(value())));
        }
        if (take("<")) {
            return Comparisons.ordered(field, take("=") ? Order.AT_MOST : Order.LESS, value());
        }
        if (take(">")) {
            return Comparisons.ordered(field, take("=") ? Order.AT_LEAST : Order.GREATER, value());
        }
        throw expected("one of = == != < <= > >= IN EXISTS");
    }

    private List<Literal> list() {
        require("[");
        if (take("]")) {
            return List.of();
        }
        List<Literal> values = separated(this::value, () -> take(","));
        require("]");
        return values;
    }

    private Literal value() {
        return literal("a value");
    }

    private Literal literal(String wanted) {
        int start = skipSpaces();
        if (text.startsWith("\"", start)) {
            return new Literal(quoted(start), true);
        }
        // Read as a bare word, 'sci-fi' would silently match nothing.
        if (start < text.length() && "'‘“„".indexOf(text.charAt(start)) >= 0) {
            throw expected(wanted + " in straight double quotes");
        }
        if (endOfWord() == start) {
            throw expected(wanted);
        }
        at = endOfWord();
        return new Literal(text.substring(start, at), false);
    }

    private String quoted(int start) {
        int end = start + 1;
        while (end < text.length() && text.charAt(end) != '"') {
            end += text.charAt(end) == '\\' ? 2 : 1;
        }
        try {
            String value = JsonText.unquote(text.substring(start, Math.min(end + 1, text.length())));
            at = end + 1;
            return value;
        } catch (StreamReadException malformed) {
            throw expected("a JSON string, closed and with valid escapes");
        }
    }

    private static <T> List<T> separated(Supplier<T> item, Supplier<Boolean> separator) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (separator.get());
        return items;
    }

    private Filter nested(Supplier<Filter> inner) {
        nesting.checkParameter(++depth, "filter");
        Filter filter = inner.get();
        depth--;
        return filter;
    }

    private boolean takeKeyword(String keyword) {
        return skipSpaces() + keyword.length() == endOfWord() && take(keyword);
    }

    private boolean take(String token) {
        boolean found = text.regionMatches(true, skipSpaces(), token, 0, token.length());
        at += found ? token.length() : 0;
        return found;
    }

    private void require(String token) {
        if (!take(token)) {
            throw expected("'" + token + "'");
        }
    }

    private int endOfWord() {
        int end = at;
        while (end < text.length() && !isSpace(text.charAt(end)) && DELIMITERS.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    private int skipSpaces() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSpace(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }

    private Refusal expected(String wanted) {
        String found = at < text.length() ? Refusal.quote(text.substring(at)) : "the end";
        return new Refusal(Reason.INVALID_FILTER, "'filter' needs " + wanted + ", but has " + found + ".")
                .about("filter")
                .atColumn(text.codePointCount(0, at) + 1L);
    }
}
