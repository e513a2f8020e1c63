package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.document.FieldValue;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import dev.strand.strings.ByteStrings;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * The distinct values of a field, numbered in the order of their {@link ValueKey}s, and which documents have which.
 *
 * <p>Values that are equal but written differently, as {@code Blue} and {@code BLUE} or {@code 1} and {@code "1.0"},
 * are neighbours and form a <i>group</i>. So every comparison selects a range of values. Immutable.
 */
public final class Column {

    private static final FieldValue.Type[] TYPES = FieldValue.Type.values();

    public static final Column EMPTY = of("", 0, doc -> "{}");

    private final ByteStrings keys;

    /** Empty where the key spells the value, as it does for most ids and tags. */
    private final ByteStrings texts;

    private final byte[] types;
    private final int[] groups;
    private final Lists valuesOfDocs;
    private final Lists docsOfValues;
    private final int firstText;

    Column(ByteStrings keys, ByteStrings texts, byte[] types, Lists valuesOfDocs) {
        this.keys = keys;
        this.texts = texts;
        this.types = types;
        this.valuesOfDocs = valuesOfDocs;
        this.docsOfValues = valuesOfDocs.inverse(keys.size());
        this.groups = new int[keys.size()];
        for (int value = 1; value < groups.length; value++) {
            groups[value] = keys.compare(value - 1, value) == 0 ? groups[value - 1] : value;
        }
        this.firstText = firstAtLeast(ValueKey.ofText(""));
    }

    /** Reads each document once. */
    public static Column of(String field, int documents, IntFunction<String> json) {
        return of(field, documents, json, Allowance.UNLIMITED);
    }

    /** The same, refused if the building needs more heap than is allowed. Nothing stays taken. */
    @Internal
    public static Column of(String field, int documents, IntFunction<String> json, Allowance allowance) {
        try (Lease workspace = new Lease(allowance)) {
            return new ColumnBuilder(field, workspace).build(documents, json);
        }
    }

    static byte code(FieldValue.Type type) {
        return (byte) Arrays.asList(TYPES).indexOf(type);
    }

    /** How many values there are. */
    public int size() {
        return keys.size();
    }

    /** The keys, by value. */
    public ByteStrings keys() {
        return keys;
    }

    /** The value as it was written. */
    public String text(int value) {
        return texts.length(value) > 0 ? texts.text(value) : ValueKey.foldedText(keys.get(value));
    }

    public FieldValue.Type type(int value) {
        return TYPES[types[value]];
    }

    /** The first value of this one's group. */
    public int group(int value) {
        return groups[value];
    }

    /** The values before this one are numbers. */
    public int firstText() {
        return firstText;
    }

    /** The empty string is a value to {@code =}, and to all else the lack of one. */
    public boolean isBlank(int value) {
        return value >= firstText && keys.length(value) == 1;
    }

    public int firstAtLeast(byte[] key) {
        return keys.countBelow(key, false);
    }

    public int firstAbove(byte[] key) {
        return keys.countBelow(key, true);
    }

    /** Each document's values, ascending and distinct. Not to be used if the column is empty. */
    public Lists valuesOfDocs() {
        return valuesOfDocs;
    }

    public Lists docsOfValues() {
        return docsOfValues;
    }

    public long memoryBytes() {
        return keys.memoryBytes()
                + texts.memoryBytes()
                + 5L * size()
                + valuesOfDocs.memoryBytes()
                + docsOfValues.memoryBytes();
    }
}
