package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import java.lang.ref.SoftReference;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;

/**
 * A segment's columns. Each is built when it is first used, so the many fields that nobody filters by cost nothing,
 * and is softly held, so it gives way when the heap is short.
 */
public final class Columns {

    private final Set<String> fields;
    private final int documents;
    private final IntFunction<String> json;
    private final Map<String, SoftReference<Column>> built = new ConcurrentHashMap<>();

    private volatile SoftReference<Ranked> ranked = new SoftReference<>(null);

    private record Ranked(String field, Popularity popularity) {}

    Columns(Set<String> fields, int documents, IntFunction<String> json) {
        this.fields = fields;
        this.documents = documents;
        this.json = json;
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
        return column != Column.EMPTY ? column : build(field);
    }

    /** An index has one such field, so only the latest is kept. */
    @Internal
    public Popularity popularity(String field) {
        Ranked known = ranked.get();
        if (known == null || !known.field.equals(field)) {
            known = new Ranked(field, new Popularity(get(field), documents));
            ranked = new SoftReference<>(known);
        }
        return known.popularity;
    }

    /** The fields that have been asked for, which a segment that replaces this one will be asked for too. */
    public List<String> inUse() {
        return List.copyOf(built.keySet());
    }

    public long memoryBytes() {
        Ranked known = ranked.get();
        long popularity = known == null ? 0 : known.popularity.memoryBytes();
        return popularity
                + built.keySet().stream()
                        .mapToLong(field -> ifBuilt(field).memoryBytes())
                        .sum();
    }

    private synchronized Column build(String field) {
        Column column = ifBuilt(field);
        if (column == Column.EMPTY) {
            column = Column.of(field, documents, json);
            built.put(field, new SoftReference<>(column));
        }
        return column;
    }

    private Column ifBuilt(String field) {
        SoftReference<Column> reference = built.get(field);
        Column column = reference == null ? null : reference.get();
        return column == null ? Column.EMPTY : column;
    }
}
