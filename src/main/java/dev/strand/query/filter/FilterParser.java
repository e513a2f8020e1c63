package dev.strand.query.filter;

import dev.strand.index.IndexSettings;
import dev.strand.index.column.Numbers;
import dev.strand.index.column.Point;
import dev.strand.index.column.ValueScan;
import dev.strand.problem.Limit;
import dev.strand.query.filter.Comparisons.Order;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * Recursive descent over this grammar.
 *
 * <pre>
 * or    = and {"OR" and}
 * and   = not {"AND" not}
 * not   = "NOT" not | "(" or ")" | area | name "[" or "]" | name ["NOT"] test | name operator value
 * test  = "IN" "[" [value {"," value}] "]" | "EXISTS" | "CONTAINS" value | "STARTS" "WITH" value
 *       | "IS" ["NOT"] ("NULL" | "EMPTY") | value "TO" value
 * area  = "_geoRadius" "(" point "," metres ")" | "_geoBoundingBox" "(" "[" point "]" "," "[" point "]" ")"
 * </pre>
 */
final class FilterParser {

    private final FilterScanner in;
    private final boolean isMeilisearch;
    private final Limit nesting;
    private final IndexSettings settings;

    /** The names of the arrays that the parser is inside, each with its dot. */
    private String scope = "";

    private int depth;

    FilterParser(String text, FilterText.Dialect dialect, Limit nesting, IndexSettings settings) {
        this.isMeilisearch = dialect == FilterText.Dialect.MEILISEARCH;
        this.in = new FilterScanner(text, isMeilisearch);
        this.nesting = nesting;
        this.settings = settings;
    }

    Condition parse() {
        Condition condition = or();
        if (!in.hasEnded()) {
            throw in.expected("AND, OR or the end");
        }
        return condition;
    }

    private Condition or() {
        return Condition.any(separated(this::and, () -> in.takeKeyword("OR")));
    }

    private Condition and() {
        return Condition.all(separated(this::not, () -> in.takeKeyword("AND")));
    }

    private Condition not() {
        if (in.takeKeyword("NOT")) {
            return nested(this::not).negated();
        }
        if (in.take("(")) {
            Condition inner = nested(this::or);
            in.require(")");
            return inner;
        }
        Literal name = in.literal("a field's name");
        boolean isCircle = name.text().equals("_geoRadius");
        if (!name.quoted() && (isCircle || name.text().equals("_geoBoundingBox")) && in.take("(")) {
            return area(isCircle);
        }
        return in.take("[") ? element(name.text()) : Condition.of(test(name.text()), Set.of(scope + name.text()));
    }

    private Condition element(String field) {
        String outer = scope;
        scope += field + ".";
        Condition inner = nested(this::or);
        scope = outer;
        in.require("]");
        return Condition.of(Structures.hasElement(field, inner.filter()), inner.fields());
    }

    private Condition area(boolean isCircle) {
        String geo = settings.geoField();
        String field = geo.startsWith(scope) ? geo.substring(scope.length()) : geo;
        Filter area = isCircle ? circle(field) : box(field);
        in.require(")");
        return Condition.of(area, Set.of(scope + field));
    }

    private Filter circle(String field) {
        Point centre = point();
        in.require(",");
        int start = in.skipSpaces();
        String metres = Numbers.read(value().text(), false);
        if (metres == null || metres.startsWith("-")) {
            throw in.backTo(start).expected("a distance in metres");
        }
        return Areas.circle(field, centre, Double.parseDouble(metres));
    }

    private Filter box(String field) {
        Point northEast = corner();
        in.require(",");
        int start = in.skipSpaces();
        Point southWest = corner();
        if (southWest.lat() > northEast.lat()) {
            throw in.backTo(start).expected("the south-west corner after the north-east one");
        }
        return Areas.box(field, northEast, southWest);
    }

    private Point corner() {
        in.require("[");
        Point corner = point();
        in.require("]");
        return corner;
    }

    private Point point() {
        int start = in.skipSpaces();
        String lat = value().text();
        in.require(",");
        Point point = Point.of(lat, value().text());
        if (point == null) {
            throw in.backTo(start).expected("a latitude from -90 to 90 and a longitude from -180 to 180");
        }
        return point;
    }

    private Filter test(String field) {
        Comparisons values = new Comparisons(field, settings.typeOf(scope + field));
        if (in.take("==")) {
            return equalToAny(values, List.of(value()), true);
        }
        if (in.take("=")) {
            return equalToAny(values, List.of(value()), false);
        }
        if (in.take("!=")) {
            return Connectives.not(equalToAny(values, List.of(value()), false));
        }
        if (in.take("<")) {
            return values.ordered(in.take("=") ? Order.AT_MOST : Order.LESS, notNull());
        }
        if (in.take(">")) {
            return values.ordered(in.take("=") ? Order.AT_LEAST : Order.GREATER, notNull());
        }
        return perhapsNegated(() -> inWords(values));
    }

    private Filter inWords(Comparisons values) {
        if (in.takeKeyword("EXISTS")) {
            return isMeilisearch ? Structures.isPresent(values.field()) : Structures.exists(values.field());
        }
        if (in.takeKeyword("IN")) {
            return equalToAny(values, list(), false);
        }
        if (in.takeKeyword("CONTAINS")) {
            return values.containing(notNull().text());
        }
        if (in.takeKeyword("STARTS")) {
            in.require("WITH");
            return values.holding(notNull().text(), ValueScan.AT_THE_START);
        }
        return in.takeKeyword("IS") ? perhapsNegated(() -> state(values.field())) : range(values);
    }

    private Filter state(String field) {
        if (in.takeKeyword("NULL")) {
            Filter isNull = Structures.isNull(field);
            return isMeilisearch ? Connectives.all(List.of(Structures.isPresent(field), isNull)) : isNull;
        }
        if (in.takeKeyword("EMPTY")) {
            return Structures.isEmpty(field);
        }
        throw in.expected("NULL or EMPTY");
    }

    private Filter range(Comparisons values) {
        int start = in.skipSpaces();
        String wanted = "one of = == != < <= > >= IN EXISTS IS CONTAINS STARTS WITH, or a range with TO";
        Literal low = in.literal(wanted);
        if (low.isNull() || !in.takeKeyword("TO")) {
            throw in.backTo(start).expected(wanted);
        }
        return values.between(low, notNull());
    }

    private static Filter equalToAny(Comparisons values, List<Literal> literals, boolean exactly) {
        List<Literal> others =
                literals.stream().filter(literal -> !literal.isNull()).toList();
        if (others.size() == literals.size()) {
            return values.equalToAny(others, exactly);
        }
        Filter isNull = Structures.isNull(values.field());
        return others.isEmpty() ? isNull : Connectives.any(List.of(isNull, values.equalToAny(others, exactly)));
    }

    private Filter perhapsNegated(Supplier<Filter> test) {
        return in.takeKeyword("NOT") ? Connectives.not(test.get()) : test.get();
    }

    private List<Literal> list() {
        in.require("[");
        if (in.take("]")) {
            return List.of();
        }
        List<Literal> values = separated(this::value, () -> in.take(",") && !(isMeilisearch && in.isAt("]")));
        in.require("]");
        return values;
    }

    private Literal value() {
        return in.literal("a value");
    }

    private Literal notNull() {
        int start = in.skipSpaces();
        Literal value = value();
        if (value.isNull()) {
            throw in.backTo(start).expected("a value other than null");
        }
        return value;
    }

    private Condition nested(Supplier<Condition> inner) {
        nesting.checkParameter(++depth, "filter");
        Condition condition = inner.get();
        depth--;
        return condition;
    }

    private static <T> List<T> separated(Supplier<T> item, BooleanSupplier separator) {
        List<T> items = new ArrayList<>();
        do {
            items.add(item.get());
        } while (separator.getAsBoolean());
        return items;
    }
}
