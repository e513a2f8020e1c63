package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Limit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A filter as the parts that must all hold, each with the fields that it names. */
@Internal
public record Condition(List<Part> parts) {

    public static final Condition NONE = new Condition(List.of());

    public record Part(Filter filter, Set<String> fields) {}

    /** Reads the filter language, or refuses with the column at fault. Values are read by the index's types. */
    public static Condition parse(String text, Limit nesting, IndexSettings settings) {
        return new FilterParser(text, FilterText.Dialect.STRAND, nesting, settings).parse();
    }

    static Condition of(Filter filter, Set<String> fields) {
        return new Condition(List.of(new Part(filter, fields)));
    }

    static Condition all(List<Condition> conditions) {
        List<Part> parts = new ArrayList<>();
        conditions.forEach(each -> parts.addAll(each.parts));
        return new Condition(List.copyOf(parts));
    }

    static Condition any(List<Condition> conditions) {
        return conditions.size() == 1
                ? conditions.get(0)
                : of(
                        Connectives.any(
                                conditions.stream().map(Condition::filter).toList()),
                        all(conditions).fields());
    }

    Condition negated() {
        return of(Connectives.not(filter()), fields());
    }

    public Filter filter() {
        return parts.size() == 1
                ? parts.get(0).filter
                : Connectives.all(parts.stream().map(Part::filter).toList());
    }

    public Set<String> fields() {
        Set<String> fields = new HashSet<>();
        parts.forEach(part -> fields.addAll(part.fields));
        return fields;
    }

    /** Less the parts that are about that field alone. */
    public Condition without(String field) {
        return new Condition(parts.stream()
                .filter(part -> !part.fields.equals(Set.of(field)))
                .toList());
    }
}
