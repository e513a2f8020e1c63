package dev.strand.query;

import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.WordQuery;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Counts fields over some matches, one field at a time, so that the heap needs room for one field's columns only. */
record Facets(List<String> fields, Snapshot snapshot, Matches matches, WordQuery.Bounds bounds) {

    Map<String, List<ValueCount>> top(int limit) {
        return byField(field -> limit == 0 ? List.of() : read(field, counts -> counts.top(limit)));
    }

    /** All fields at once. */
    Map<String, ValueCounts> all() {
        return byField(field -> count(field, bounds.allowance()));
    }

    <T> T read(String field, Function<ValueCounts, T> reader) {
        try (Lease lease = new Lease(bounds.allowance())) {
            return reader.apply(count(field, lease));
        }
    }

    private ValueCounts count(String field, Allowance allowance) {
        ValueCounts counts = new ValueCounts(allowance);
        for (int i = 0; i < snapshot.segments().size(); i++) {
            bounds.deadline().check();
            counts.add(
                    snapshot.segments()
                            .get(i)
                            .segment()
                            .columns()
                            .within(allowance)
                            .get(field),
                    matches.in(i),
                    value -> true);
        }
        return counts;
    }

    private <T> Map<String, T> byField(Function<String, T> function) {
        Map<String, T> results = new LinkedHashMap<>();
        fields.forEach(field -> results.computeIfAbsent(field, function));
        return results;
    }
}
