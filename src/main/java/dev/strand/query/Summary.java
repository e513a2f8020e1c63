package dev.strand.query;

import dev.strand.Internal;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.column.Column;
import dev.strand.index.column.FieldType;
import dev.strand.index.column.ValueScan;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import dev.strand.query.filter.Stats;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.Tally;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.WordQuery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Counts fields over some matches, one field at a time, so that the heap needs room for one field's columns only. */
@Internal
public final class Summary {

    private final Snapshot snapshot;
    private final WordQuery.Bounds bounds;
    private final List<String> facets;
    private final Aggregates aggregates;
    private final Matches matches;
    private final Function<String, Matches> unconstrained;

    /** Takes what the search would match without the filter's parts on a field. */
    Summary(
            Snapshot snapshot,
            WordQuery.Bounds bounds,
            List<String> facets,
            Aggregates aggregates,
            Matches matches,
            Function<String, Matches> unconstrained) {
        this.snapshot = snapshot;
        this.bounds = bounds;
        this.facets = facets;
        this.aggregates = aggregates;
        this.matches = matches;
        this.unconstrained = unconstrained;
    }

    /** What is made of the counts of one facet. They take heap only meanwhile. */
    public <T> T readFacet(String field, Function<ValueCounts, T> reader) {
        try (Lease lease = new Lease(bounds.allowance())) {
            return reader.apply(count(field, lease));
        }
    }

    /** Of all matches, by the field that is to be distinct. */
    public Groups groups(String field) {
        return new Groups(snapshot, bounds, field, matches);
    }

    Map<String, List<ValueCount>> top(int limit) {
        return byField(
                facets,
                field -> limit == 0
                        ? List.of()
                        : readFacet(
                                field,
                                counts -> aggregates.byValue().contains(field)
                                        ? Tally.first(counts.talliesFrom(new byte[0]), limit)
                                        : counts.top(limit)));
    }

    /** All facets at once. */
    Map<String, ValueCounts> all() {
        return byField(facets, field -> count(field, bounds.allowance()));
    }

    Map<String, Stats> stats() {
        return byField(aggregates.stats(), field -> {
            FieldType type = snapshot.settings().typeOf(field);
            Stats stats = Stats.NONE;
            for (int i = 0; i < snapshot.segments().size(); i++) {
                try (Lease lease = new Lease(bounds.allowance())) {
                    stats = stats.plus(Stats.of(column(i, field, lease), matches.in(i), type != null && type.isDate()));
                }
            }
            return stats;
        });
    }

    private ValueCounts count(String field, Allowance allowance) {
        Matches counted = aggregates.multiFacets().contains(field) ? unconstrained.apply(field) : matches;
        String typed = aggregates.facetQuery().strip();
        ValueCounts counts = new ValueCounts(allowance);
        for (int i = 0; i < snapshot.segments().size(); i++) {
            Column column = column(i, field, allowance);
            counts.add(
                    column,
                    counted.in(i),
                    typed.isEmpty()
                            ? value -> true
                            : column.groupsOf(ValueScan.AT_A_WORD.matching(column, typed))::get);
        }
        return counts;
    }

    private Column column(int segment, String field, Allowance allowance) {
        bounds.deadline().check();
        return snapshot.segments()
                .get(segment)
                .segment()
                .columns()
                .within(allowance)
                .get(snapshot.settings().valuesOf(field));
    }

    private static <T> Map<String, T> byField(List<String> fields, Function<String, T> function) {
        Map<String, T> results = new LinkedHashMap<>();
        fields.forEach(field -> results.computeIfAbsent(field, function));
        return results;
    }
}
