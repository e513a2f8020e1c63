package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A segment's columns. Each is built when it is first used, so the many fields that nobody filters by cost nothing. It
 * counts against an allowance while it is built or read, and is softly held in between, so it gives way to other needs.
 */
public final class Columns {

    /** What all views of one segment's columns share. Each build has a reader of the documents to itself. */
    private record Shared(
            Set<String> fields,
            int documents,
            Supplier<IntFunction<String>> json,
            Map<ColumnSpec, SoftReference<Column>> columns,
            Map<ColumnSpec, SoftReference<Popularity>> popularities,
            Map<String, SoftReference<Elements>> elements) {}

    /** Finds the documents with a folded text in some searched fields, or returns null if it has no quick way to. */
    interface TextIndex {
        @Nullable
        DocSet holders(Set<String> fields, byte[] folded);
    }

    private final Shared shared;
    private final Allowance allowance;
    private final TextIndex text;

    Columns(Set<String> fields, int documents, Supplier<IntFunction<String>> json) {
        this(
                new Shared(
                        fields,
                        documents,
                        json,
                        new ConcurrentHashMap<>(0),
                        new ConcurrentHashMap<>(0),
                        new ConcurrentHashMap<>(0)),
                Allowance.UNLIMITED,
                (searched, folded) -> null);
    }

    private Columns(Shared shared, Allowance allowance, TextIndex text) {
        this.text = text;
        this.shared = shared;
        this.allowance = allowance;
    }

    /** The same columns. Each that is got from these stays held against the allowance. */
    @Internal
    public Columns within(Allowance allowance) {
        return new Columns(shared, allowance, text);
    }

    Columns helpedBy(TextIndex index) {
        return new Columns(shared, allowance, index);
    }

    /** The documents with a folded text in some fields' searched values, if a suffix array has them at hand. */
    @Internal
    public @Nullable DocSet holders(Set<String> fields, byte[] folded) {
        return text.holders(fields, folded);
    }

    /** The names of all fields, searched or not, also of those that are only ever null or empty. */
    public Set<String> fields() {
        return shared.fields;
    }

    /** Whether some document has that field, or one nested in it. */
    @Internal
    public boolean has(String field) {
        return shared.fields.contains(field) || shared.fields.stream().anyMatch(name -> name.startsWith(field + "."));
    }

    /** Of a field without a type. */
    public Column get(String field) {
        return get(ColumnSpec.values(field, null));
    }

    @Internal
    public Column get(ColumnSpec spec) {
        boolean readsObjects = spec.use() != ColumnSpec.Use.VALUES && spec.use() != ColumnSpec.Use.ORDER;
        if (!(readsObjects ? has(spec.field()) : shared.fields.contains(spec.field()))) {
            return Column.EMPTY;
        }
        Column column = cached(
                shared.columns, spec, workspace -> Column.of(spec, shared.documents, shared.json.get(), workspace));
        allowance.hold(column, column.memoryBytes());
        return column;
    }

    @Internal
    public Popularity popularity(ColumnSpec spec) {
        return cached(
                shared.popularities,
                spec,
                workspace -> new Popularity(within(workspace).get(spec), shared.documents));
    }

    /** Null if no document has anything in that field. */
    @Internal
    public @Nullable Elements elements(String field) {
        if (!has(field)) {
            return null;
        }
        Elements elements = cached(
                shared.elements,
                field,
                workspace -> Elements.of(field, shared.fields, shared.documents, shared.json.get(), workspace));
        allowance.hold(elements.owners(), elements.memoryBytes());
        return new Elements(elements.owners(), elements.columns().within(allowance));
    }

    /** The fields that have been asked for. */
    public List<String> inUse() {
        return specsInUse().stream().map(ColumnSpec::field).distinct().toList();
    }

    /** What a segment that replaces this one will be asked for too. */
    @Internal
    public List<ColumnSpec> specsInUse() {
        return shared.columns.keySet().stream()
                .filter(spec -> ifBuilt(shared.columns, spec) != null)
                .toList();
    }

    public long memoryBytes() {
        return built(shared.columns).mapToLong(Column::memoryBytes).sum()
                + built(shared.popularities).mapToLong(Popularity::memoryBytes).sum()
                + built(shared.elements)
                        .mapToLong(elements ->
                                elements.memoryBytes() + elements.columns().memoryBytes())
                        .sum();
    }

    private <K, V> V cached(Map<K, SoftReference<V>> cache, K key, Function<Allowance, V> builder) {
        V known = ifBuilt(cache, key);
        if (known != null) {
            return known;
        }
        synchronized (shared) {
            try (Lease workspace = new Lease(allowance)) {
                V value = ifBuilt(cache, key);
                value = value != null ? value : builder.apply(workspace);
                cache.put(key, new SoftReference<>(value));
                return value;
            }
        }
    }

    private static <K, V> @Nullable V ifBuilt(Map<K, SoftReference<V>> cache, K key) {
        SoftReference<V> reference = cache.get(key);
        return reference == null ? null : reference.get();
    }

    private static <K, V> Stream<V> built(Map<K, SoftReference<V>> cache) {
        return cache.values().stream().flatMap(reference -> Stream.ofNullable(reference.get()));
    }
}
