package dev.strand.index.segment;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * What the terms of the shortest prefixes have between them. Most prefixes are never asked for, so each union is made
 * at first use, and given up when the heap is short.
 */
final class KeptUnions<T> {

    private record Range(int fromTerm, int toTerm) {}

    private final Map<Range, SoftReference<T>> unions = new ConcurrentHashMap<>(0);

    /** Readers may race to make one, but they make the same. */
    T of(int fromTerm, int toTerm, Supplier<T> maker) {
        Range range = new Range(fromTerm, toTerm);
        SoftReference<T> known = unions.get(range);
        T union = known == null ? null : known.get();
        if (union == null) {
            union = maker.get();
            unions.put(range, new SoftReference<>(union));
        }
        return union;
    }
}
