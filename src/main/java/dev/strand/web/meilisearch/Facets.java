package dev.strand.web.meilisearch;

import dev.strand.index.column.ValueKey;
import dev.strand.query.Results;
import dev.strand.query.filter.Stats;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The values of some facets with their counts, and the ranges of those that have numbers. */
record Facets(Map<String, Map<String, Integer>> distribution, Map<String, Range> stats) {

    record Range(BigDecimal min, BigDecimal max) {

        Range with(Range other) {
            return new Range(min.min(other.min), max.max(other.max));
        }
    }

    static Facets of(Results results) {
        Facets facets = new Facets(new LinkedHashMap<>(), new LinkedHashMap<>());
        results.facets()
                .forEach((field, values) ->
                        values.forEach(value -> facets.valuesOf(field).put(value.value(), value.count())));
        results.facets().keySet().forEach(facets::valuesOf);
        results.stats().forEach((field, stats) -> {
            if (stats.count() > 0 && ValueKey.isNumber(stats.min())) {
                facets.stats.put(field, new Range(number(stats.min()), number(stats.max())));
            }
        });
        return facets;
    }

    /** Adds up those of several indexes, and keeps the first values of each. */
    static Facets merged(Collection<Facets> all, int limit) {
        Facets sum = new Facets(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Facets one : all) {
            one.distribution.forEach((field, values) ->
                    values.forEach((value, count) -> sum.valuesOf(field).merge(value, count, Integer::sum)));
            one.distribution.keySet().forEach(sum::valuesOf);
            one.stats.forEach((field, range) -> sum.stats.merge(field, range, Range::with));
        }
        sum.distribution.replaceAll((field, values) -> values.entrySet().stream()
                .sorted(Comparator.comparing(value -> ValueKey.of(value.getKey()), Arrays::compareUnsigned))
                .limit(limit)
                .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue, Integer::sum, LinkedHashMap::new)));
        return sum;
    }

    private Map<String, Integer> valuesOf(String field) {
        return distribution.computeIfAbsent(field, unused -> new LinkedHashMap<>());
    }

    /** One whose exponent is past what a BigDecimal holds becomes the nearest double. */
    private static BigDecimal number(byte[] key) {
        try {
            return new BigDecimal(Stats.json(key));
        } catch (NumberFormatException outsized) {
            return BigDecimal.valueOf(
                    Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, Double.parseDouble(Stats.json(key)))));
        }
    }
}
