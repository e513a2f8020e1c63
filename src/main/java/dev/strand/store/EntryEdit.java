package dev.strand.store;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A change to the {@link Entries}, as data, to be worked out by whoever is the one to write. */
@Internal
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
public sealed interface EntryEdit {

    /** What to write, all or none, and the number that the edit answers with. */
    record Plan(List<Entry> writes, int answer) {}

    Plan planOn(Entries now);

    record Put(List<Entry> entries) implements EntryEdit {

        @Override
        public Plan planOn(Entries now) {
            return new Plan(entries, entries.size());
        }
    }

    /** Answers 1, or 0 if the entry was not as expected. */
    record Replace(Entry entry, @Nullable String expected) implements EntryEdit {

        @Override
        public Plan planOn(Entries now) {
            return Objects.equals(now.on(entry.shelf()).get(entry.name()), expected)
                    ? new Plan(List.of(entry), 1)
                    : new Plan(List.of(), 0);
        }
    }

    /** Numbers the values, answers with the first number, and drops the oldest entries that are then past a bound. */
    record Append(Entry.Shelf shelf, List<String> values, int maxEntries, long maxBytes) implements EntryEdit {

        /** Padded, so that names order as their numbers do. */
        public static String nameOf(long number) {
            return String.format(Locale.ROOT, "%010d", number);
        }

        @Override
        public Plan planOn(Entries now) {
            // No number is given out twice, even if its entry has been deleted.
            String counter = "next of " + shelf;
            int first = Integer.parseInt(now.on(Entry.Shelf.SERVER).getOrDefault(counter, "0"));
            List<Entry> writes = new ArrayList<>();
            int count = now.on(shelf).size() + values.size();
            long bytes = now.bytesOn(shelf)
                    + values.stream().mapToLong(Entries::bytesOf).sum();
            for (Iterator<Map.Entry<String, String>> old =
                            now.on(shelf).entrySet().iterator();
                    (count > maxEntries || bytes > maxBytes) && old.hasNext();
                    count--) {
                Map.Entry<String, String> oldest = old.next();
                writes.add(new Entry(shelf, oldest.getKey(), null));
                bytes -= Entries.bytesOf(oldest.getValue());
            }
            for (int i = 0; i < values.size(); i++) {
                writes.add(new Entry(shelf, nameOf((long) first + i), values.get(i)));
            }
            writes.add(new Entry(Entry.Shelf.SERVER, counter, String.valueOf(first + values.size())));
            return new Plan(writes, first);
        }
    }
}
