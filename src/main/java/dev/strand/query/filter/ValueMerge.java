package dev.strand.query.filter;

import dev.strand.index.column.Column;
import java.util.List;
import java.util.PriorityQueue;

/** Walks the counted values of several segments in key order, and adds up the equal ones. No value is copied. */
final class ValueMerge {

    /** One segment's documents by value, and by the first value of each group. */
    record Counted(Column column, int[] bySpelling, int[] byGroup) {}

    private final PriorityQueue<Cursor> cursors =
            new PriorityQueue<>((a, b) -> a.counted.column.keys().compare(a.value, b.counted.column.keys(), b.value));
    private Column column = Column.EMPTY;
    private int value;
    private int count;

    /** Stands before the first value with at least that key. */
    ValueMerge(List<Counted> segments, byte[] from) {
        segments.forEach(counted -> enqueue(new Cursor(counted), counted.column.firstAtLeast(from)));
    }

    boolean next() {
        if (cursors.isEmpty()) {
            return false;
        }
        column = cursors.element().counted.column;
        value = cursors.element().value;
        count = 0;
        do {
            Cursor cursor = cursors.remove();
            count += cursor.counted.byGroup[cursor.value];
            enqueue(cursor, cursor.value + 1);
        } while (!cursors.isEmpty() && isCurrent(cursors.element()));
        return true;
    }

    byte[] key() {
        return column.keys().get(value);
    }

    int count() {
        return count;
    }

    private boolean isCurrent(Cursor cursor) {
        return column.keys().compare(value, cursor.counted.column.keys(), cursor.value) == 0;
    }

    private void enqueue(Cursor cursor, int from) {
        int[] counts = cursor.counted.byGroup;
        cursor.value = from;
        while (cursor.value < counts.length && counts[cursor.value] == 0) {
            cursor.value++;
        }
        if (cursor.value < counts.length) {
            cursors.add(cursor);
        }
    }

    private static final class Cursor {
        private final Counted counted;
        private int value;

        Cursor(Counted counted) {
            this.counted = counted;
        }
    }
}
