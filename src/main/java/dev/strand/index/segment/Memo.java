package dev.strand.index.segment;

import java.lang.ref.SoftReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * Parts of an index that are known by two numbers, as the union of a range of terms is. Most are never asked for, so
 * each is made at first use, and given up when the heap is short.
 */
final class Memo<T> {

    private record Key(int first, int second) {}

    private final Map<Key, SoftReference<T>> parts = new ConcurrentHashMap<>(0);

    /** Readers may race to make one, but they make the same. */
    T of(int first, int second, Supplier<T> maker) {
        Key key = new Key(first, second);
        SoftReference<T> known = parts.get(key);
        T part = known == null ? null : known.get();
        if (part == null) {
            part = maker.get();
            parts.put(key, new SoftReference<>(part));
        }
        return part;
    }
}
