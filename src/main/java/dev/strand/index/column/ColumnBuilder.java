package dev.strand.index.column;

import dev.strand.document.FieldValue;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/** Numbers a field's values as they come, then renumbers them in key order. */
final class ColumnBuilder {

    private final String field;

    /** Each value's text with its type's initial after it, since {@code 1} and {@code "1"} are not the same value. */
    private final ByteStringSet seen = new ByteStringSet(16, 128);

    private final ByteStrings keys = new ByteStrings(16, 128);
    private final List<FieldValue.Type> types = new ArrayList<>();
    private final IntArrayList values = new IntArrayList();

    ColumnBuilder(String field) {
        this.field = field;
    }

    Column build(int documents, IntFunction<String> json) {
        int[] starts = new int[documents + 1];
        for (int doc = 0; doc < documents; doc++) {
            FieldValue.forEach(json.apply(doc), field, this::add);
            starts[doc + 1] = values.size();
        }
        int[] order = new int[keys.size()];
        Arrays.setAll(order, value -> value);
        IntArrays.quickSort(
                order,
                (a, b) -> keys.compare(a, b) != 0
                        ? keys.compare(a, b)
                        : seen.strings().compare(a, b));

        ByteStrings sortedKeys = new ByteStrings(order.length, keys.totalBytes());
        ByteStrings sortedTexts = new ByteStrings(order.length, seen.strings().totalBytes() - order.length);
        int[] ranks = new int[order.length];
        for (int value : order) {
            ranks[value] = sortedKeys.add(keys.get(value), 0, keys.length(value));
            sortedTexts.add(seen.strings().get(value), 0, seen.strings().length(value) - 1);
        }
        FieldValue.Type[] sortedTypes =
                Arrays.stream(order).mapToObj(types::get).toArray(FieldValue.Type[]::new);
        return new Column(sortedKeys, sortedTexts, sortedTypes, renumbered(starts, ranks));
    }

    private void add(FieldValue value) {
        byte[] typed = (value.text() + value.type().name().charAt(0)).getBytes(StandardCharsets.UTF_8);
        int number = seen.add(typed, 0, typed.length);
        if (number == keys.size()) {
            byte[] key = ValueKey.of(value.text());
            keys.add(key, 0, key.length);
            types.add(value.type());
        }
        values.add(number);
    }

    private Lists renumbered(int[] starts, int[] ranks) {
        int[] items = values.intStream().map(value -> ranks[value]).toArray();
        int[] distinctStarts = new int[starts.length];
        int size = 0;
        for (int doc = 0; doc + 1 < starts.length; doc++) {
            Arrays.sort(items, starts[doc], starts[doc + 1]);
            for (int i = starts[doc]; i < starts[doc + 1]; i++) {
                if (size == distinctStarts[doc] || items[i] != items[size - 1]) {
                    items[size++] = items[i];
                }
            }
            distinctStarts[doc + 1] = size;
        }
        return new Lists(distinctStarts, Arrays.copyOf(items, size));
    }
}
