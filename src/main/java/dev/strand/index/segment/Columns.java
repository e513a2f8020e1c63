package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A segment's columns. Each is built when it is first used, so the many fields that nobody filters by cost nothing. It
 * counts against an allowance while it is built or read, and is softly held in between, so it gives way to other needs.
 */
public final class Columns {

    private final Set<String> fields;
    private final int documents;
    private final IntFunction<String> json;
    private final Map<String, SoftReference<Column>> built;
    private final AtomicReference<SoftReference<Ranked>> ranked;
    private final Allowance allowance;

    private record Ranked(String field, Popularity popularity) {}

    Columns(Set<String> fields, int documents, IntFunction<String> json) {
        this.fields = fields;
        this.documents = documents;
        this.json = json;
        this.built = new ConcurrentHashMap<>();
        this.ranked = new AtomicReference<>(new SoftReference<>(null));
        this.allowance = Allowance.UNLIMITED;
    }

    private Columns(Columns same, Allowance allowance) {
        this.fields = same.fields;
        this.documents = same.documents;
        this.json = same.json;
        this.built = same.built;
        this.ranked = same.ranked;
        this.allowance = allowance;
    }

    /** The same columns. Each that is got from these stays held against the allowance. */
    @Internal
    public Columns within(Allowance allowance) {
        return new Columns(this, allowance);
    }

    /** The names of all fields with a value, searched or not. */
    public Set<String> fields() {
        return fields;
    }

    public Column get(String field) {
        if (!fields.contains(field)) {
            return Column.EMPTY;
        }
        Column column = ifBuilt(field);
        column = column != Column.EMPTY ? column : build(field);
        allowance.hold(column, column.memoryBytes());
        return column;
    }

    /** An index has one such field, so only the latest is kept. */
    @Internal
    public Popularity popularity(String field) {
        Ranked known = lastRanked();
        if (known == null || !known.field.equals(field)) {
            try (Lease lease = new Lease(allowance)) {
                known = new Ranked(field, new Popularity(within(lease).get(field), documents));
            }
            ranked.set(new SoftReference<>(known));
        }
        return known.popularity;
    }

    /** The fields that have been asked for, which a segment that replaces this one will be asked for too. */
    public List<String> inUse() {
        return List.copyOf(built.keySet());
    }

    public long memoryBytes() {
        Ranked known = lastRanked();
        long popularity = known == null ? 0 : known.popularity.memoryBytes();
        return popularity
                + built.keySet().stream()
                        .mapToLong(field -> ifBuilt(field).memoryBytes())
                        .sum();
    }

    private Column build(String field) {
        synchronized (built) {
            Column column = ifBuilt(field);
            if (column == Column.EMPTY) {
                column = Column.of(field, documents, json, allowance);
                built.put(field, new SoftReference<>(column));
            }
            return column;
        }
    }

    private @Nullable Ranked lastRanked() {
        return Objects.requireNonNull(ranked.get()).get();
    }

    private Column ifBuilt(String field) {
        SoftReference<Column> reference = built.get(field);
        Column column = reference == null ? null : reference.get();
        return column == null ? Column.EMPTY : column;
    }
}
