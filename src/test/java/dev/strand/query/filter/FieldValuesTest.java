package dev.strand.query.filter;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Hit;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Filters, facets and sorting over fields of mixed types, against reading every document. */
class FieldValuesTest {

    private static final List<String> FIELDS = List.of("a", "b");
    private static final List<String> VALUES = List.of(
            "0",
            "-0.0",
            "1",
            "1.0",
            "10",
            "1e1",
            "9",
            "1.2",
            "1.25",
            "-1.2",
            "-1.25",
            "-10",
            "0.05",
            "5E-2",
            "9007199254740992",
            "9007199254740993",
            "'10'",
            "'1.0'",
            "'9'",
            "'007'",
            "''",
            "'e'",
            "'E'",
            "'é'",
            "'ex'",
            "'z'",
            "'true'",
            "true",
            "false");

    private record Condition(String text, Predicate<Document> test) {}

    @Duel
    void agreeWithANaiveEvaluator(Dice dice) {
        Churn churn = new Churn(
                dice, 200, id -> Document.of(id, Json.of("{'a':" + field(dice) + ",'b':" + field(dice) + "}")));
        for (int round = 0; round < 250; round++) {
            churn.step();
            Condition condition = condition(dice, 2);
            List<SortKey> order = dice.list(0, 2, () -> new SortKey(dice.pick(FIELDS), dice.nextBoolean()));
            List<Document> matches =
                    churn.twin().documents().stream().filter(condition.test).toList();

            Results results = new Search(churn.snapshot())
                    .filter(condition.text)
                    .facets(List.of("a"), 4)
                    .sort(order.stream()
                            .map(key -> key.field() + (key.descending() ? ":desc" : ":asc"))
                            .toList())
                    .page(2, 15)
                    .everything();

            assertThat(results.total()).as(condition.text).isEqualTo(matches.size());
            assertThat(results.facets().get("a"))
                    .isEqualTo(facet(matches).stream().limit(4).toList());
            assertThat(results.hits().stream().map(Hit::id).toList())
                    .as("%s", order)
                    .isEqualTo(matches.stream()
                            .sorted(comparator(order))
                            .skip(2)
                            .limit(15)
                            .map(Document::id)
                            .toList());
        }
    }

    private static String field(Dice dice) {
        return dice.pick(List.of(
                "null",
                dice.pick(VALUES),
                dice.pick(VALUES),
                dice.list(0, 3, () -> dice.pick(VALUES)).toString()));
    }

    private static Condition condition(Dice dice, int depth) {
        if (depth == 0 || dice.nextBoolean()) {
            return comparison(dice, dice.pick(FIELDS));
        }
        Condition left = condition(dice, depth - 1);
        Condition middle = comparison(dice, "a");
        Condition right = comparison(dice, "b");
        return dice.nextBoolean()
                ? new Condition(
                        "(" + left.text + ") OR NOT " + middle.text + " AND " + right.text,
                        left.test.or(middle.test.negate().and(right.test)))
                : new Condition(
                        "NOT (" + left.text + ") OR " + right.text,
                        left.test.negate().or(right.test));
    }

    private static Condition comparison(Dice dice, String field) {
        String operator = dice.pick(List.of("=", "==", "!=", "<", "<=", ">", ">=", "IN", "EXISTS"));
        List<String> written = dice.list(1, operator.equals("IN") ? 3 : 1, () -> Json.of(dice.pick(VALUES)));
        List<NaiveValue> literals = NaiveValue.in(Document.of("x", "{\"x\":" + written + "}"), "x");
        String plain = List.of("!=", "IN").contains(operator) ? "=" : operator;
        Predicate<Document> any = document -> NaiveValue.in(document, field).stream()
                .anyMatch(value -> operator.equals("EXISTS")
                        ? !value.text().isEmpty()
                        : literals.stream().anyMatch(literal -> value.satisfies(plain, literal)));
        String operand = operator.equals("IN") ? written.stream().collect(joining(", ", "[", "]")) : written.get(0);
        return new Condition(
                field + " " + operator + (operator.equals("EXISTS") ? "" : " " + operand),
                operator.equals("!=") ? any.negate() : any);
    }

    private static List<ValueCount> facet(List<Document> documents) {
        Map<NaiveValue, Map<String, Integer>> spellings = new TreeMap<>();
        Map<String, Integer> counts = new TreeMap<>();
        for (Document document : documents) {
            List<NaiveValue> values = NaiveValue.in(document, "a").stream()
                    .filter(value -> !value.text().isEmpty())
                    .distinct()
                    .toList();
            values.forEach(value ->
                    spellings.computeIfAbsent(value, unused -> new TreeMap<>()).merge(value.text(), 1, Integer::sum));
            values.stream().map(NaiveValue::group).distinct().forEach(group -> counts.merge(group, 1, Integer::sum));
        }
        return spellings.entrySet().stream()
                .map(group -> new ValueCount(
                        Collections.max(group.getValue().entrySet(), Map.Entry.comparingByValue())
                                .getKey(),
                        counts.get(group.getKey().group())))
                .sorted(Comparator.comparingInt(ValueCount::count).reversed())
                .toList();
    }

    private static Comparator<Document> comparator(List<SortKey> order) {
        Comparator<Document> all = (a, b) -> 0;
        for (SortKey key : order) {
            Comparator<NaiveValue> values =
                    (a, b) -> key.descending() && a.isNumber() == b.isNumber() ? b.compareTo(a) : a.compareTo(b);
            all = all.thenComparing(
                    document -> NaiveValue.in(document, key.field()).stream()
                            .filter(value -> !value.text().isEmpty())
                            .min(values)
                            .orElse(null),
                    Comparator.nullsLast(values));
        }
        return all;
    }
}
