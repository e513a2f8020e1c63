package dev.strand.index.column;

import dev.strand.document.FieldValue;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Numbers a field's values as they come, then renumbers them in key order. */
final class ColumnBuilder {

    // The arrays at their peak, with a list that is copied as it grows, and the column that is made from them.
    private static final int PER_DOCUMENT = 8;
    private static final int PER_OCCURRENCE = 20;
    private static final int PER_VALUE = 64;
    private static final int PER_BYTE = 3;

    private final ColumnSpec spec;
    private final Allowance workspace;

    /** Each value's text with its type's initial after it, since {@code 1} and {@code "1"} are not the same value. */
    private final ByteStringSet seen = new ByteStringSet(16, 128);

    private final ByteStrings keys = new ByteStrings(16, 128);
    private final List<FieldValue.Type> types = new ArrayList<>();
    private final BitSet specialKeys = new BitSet();
    private final IntArrayList values = new IntArrayList();

    ColumnBuilder(ColumnSpec spec, Allowance workspace) {
        this.spec = spec;
        this.workspace = workspace;
    }

    Column build(int documents, IntFunction<String> json) {
        workspace.take((long) documents * PER_DOCUMENT);
        int[] starts = new int[documents + 1];
        for (int doc = 0; doc < documents; doc++) {
            spec.read(json.apply(doc), this::add);
            starts[doc + 1] = values.size();
        }
        int[] order = new int[keys.size()];
        Arrays.setAll(order, value -> value);
        IntArrays.quickSort(order, (a, b) -> {
            int byKey = keys.compare(a, b);
            return byKey != 0 ? byKey : seen.strings().compare(a, b);
        });

        ByteStrings sortedKeys = new ByteStrings(order.length, keys.totalBytes());
        ByteStrings sortedTexts = new ByteStrings(
                order.length, IntStream.of(order).map(this::storedLength).sum());
        byte[] sortedTypes = new byte[order.length];
        BitSet sortedSpecial = new BitSet();
        int[] ranks = new int[order.length];
        for (int value : order) {
            ranks[value] = sortedKeys.add(keys.get(value), 0, keys.length(value));
            sortedTexts.add(seen.strings().get(value), 0, storedLength(value));
            sortedTypes[ranks[value]] = Column.code(types.get(value));
            sortedSpecial.set(ranks[value], specialKeys.get(value));
        }
        return new Column(sortedKeys, sortedTexts, sortedTypes, sortedSpecial, renumbered(starts, ranks));
    }

    private int storedLength(int value) {
        byte[] key = keys.get(value);
        byte[] typed = seen.strings().get(value);
        boolean isSpeltByKey = !specialKeys.get(value) && Arrays.equals(key, 1, key.length, typed, 0, typed.length - 1);
        return isSpeltByKey ? 0 : typed.length - 1;
    }

    private void add(String text, FieldValue.Type type, byte @Nullable [] specialKey) {
        byte[] typed = (text + type.name().charAt(0)).getBytes(StandardCharsets.UTF_8);
        int number = seen.add(typed, 0, typed.length);
        if (number == keys.size()) {
            byte[] key = specialKey != null ? specialKey : ValueKey.ofText(text);
            specialKeys.set(number, specialKey != null);
            workspace.take(PER_VALUE + PER_BYTE * ((long) key.length + typed.length));
            keys.add(key, 0, key.length);
            types.add(type);
        }
        workspace.take(PER_OCCURRENCE);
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
