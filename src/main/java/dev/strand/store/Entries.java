package dev.strand.store;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** All {@link Entry entries} as they are now. One thread writes, and any may read. */
@Internal
public final class Entries {

    private static final int BYTES_PER_ENTRY = 120;

    private static final class Contents {
        private final NavigableMap<String, String> values = new ConcurrentSkipListMap<>();
        private final AtomicLong bytes = new AtomicLong();
        private volatile Object stamp = new Object();
    }

    private final Map<Entry.Shelf, Contents> shelves = new ConcurrentHashMap<>();

    static long bytesOf(String value) {
        return BYTES_PER_ENTRY + (long) value.length();
    }

    public NavigableMap<String, String> on(Entry.Shelf shelf) {
        return Collections.unmodifiableNavigableMap(contentsOf(shelf).values);
    }

    /** Another object after each change, for whoever keeps something that is made from the shelf. */
    public Object stampOf(Entry.Shelf shelf) {
        return contentsOf(shelf).stamp;
    }

    public List<Entry> all() {
        List<Entry> all = new ArrayList<>();
        for (Entry.Shelf shelf : Entry.Shelf.values()) {
            on(shelf).forEach((name, value) -> all.add(new Entry(shelf, name, value)));
        }
        return all;
    }

    public void put(Entry entry) {
        Contents shelf = contentsOf(entry.shelf());
        String value = entry.value();
        String old = value == null ? shelf.values.remove(entry.name()) : shelf.values.put(entry.name(), value);
        shelf.bytes.addAndGet((value == null ? 0 : bytesOf(value)) - (old == null ? 0 : bytesOf(old)));
        shelf.stamp = new Object();
    }

    public long memoryBytes() {
        return Stream.of(Entry.Shelf.values()).mapToLong(this::bytesOn).sum();
    }

    long bytesOn(Entry.Shelf shelf) {
        return contentsOf(shelf).bytes.get();
    }

    private Contents contentsOf(Entry.Shelf shelf) {
        return shelves.computeIfAbsent(shelf, unused -> new Contents());
    }
}
