package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.document.FieldValue;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStrings;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The distinct values of a field, numbered in the order of their {@link ValueKey}s, and which documents have which.
 *
 * <p>Values that are equal but written differently, as {@code Blue} and {@code BLUE} or {@code 1} and {@code "1.0"},
 * are neighbours and form a <i>group</i>. So every comparison selects a range of values. Immutable.
 */
public final class Column {

    private static final FieldValue.Type[] TYPES = FieldValue.Type.values();

    private static final int SMALL_BOUND = 1 << Byte.SIZE;

    public static final Column EMPTY = of("", 0, doc -> "{}");

    private final ByteStrings keys;

    /** Empty where the key spells the value, as it does for most ids and tags. */
    private final ByteStrings texts;

    private final byte[] types;
    private final int[] groups;
    private final Lists valuesOfDocs;
    private final Lists docsOfValues;
    private final BitSet notKeyedByText;
    private final boolean isSingleValued;

    // Made when first needed. Readers may race to do so, but they make the same.
    private volatile @Nullable Cuts cuts;
    private volatile byte @Nullable [] smallValues;
    private volatile @Nullable List<CommonValue> commonValues;
    private final long commonValuesBytes;

    private final int firstDate;
    private final int firstText;

    Column(ByteStrings keys, ByteStrings texts, byte[] types, BitSet notKeyedByText, Lists valuesOfDocs) {
        this.notKeyedByText = notKeyedByText;
        this.keys = keys;
        this.texts = texts;
        this.types = types;
        this.valuesOfDocs = valuesOfDocs;
        this.docsOfValues = valuesOfDocs.inverse(keys.size());
        this.groups = new int[keys.size()];
        for (int value = 1; value < groups.length; value++) {
            groups[value] = keys.compare(value - 1, value) == 0 ? groups[value - 1] : value;
        }
        int[] starts = valuesOfDocs.starts();
        this.isSingleValued = IntStream.range(1, starts.length).allMatch(doc -> starts[doc] - starts[doc - 1] <= 1);
        this.commonValuesBytes = isSingleValued ? CommonValue.memoryBytes(docsOfValues, starts.length - 1) : 0;
        this.firstDate = firstAtLeast(new byte[] {ValueKey.DATE});
        this.firstText = firstAtLeast(ValueKey.ofText(""));
    }

    /** Reads each document once. */
    public static Column of(String field, int documents, IntFunction<String> json) {
        return of(ColumnSpec.values(field, null), documents, json, Allowance.UNLIMITED);
    }

    /** The same, read in any way. What the building needs is taken from the workspace. */
    @Internal
    public static Column of(ColumnSpec spec, int documents, IntFunction<String> json, Allowance workspace) {
        return new ColumnBuilder(spec, workspace).build(documents, json);
    }

    private static byte[] narrowed(Lists valuesOfDocs, int none) {
        int[] starts = valuesOfDocs.starts();
        byte[] values = new byte[Math.max(0, starts.length - 1)];
        for (int doc = 0; doc < values.length; doc++) {
            values[doc] =
                    (byte) (starts[doc] == starts[doc + 1] ? none : valuesOfDocs.items()[starts[doc]]);
        }
        return values;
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
    @Internal
    public int firstDate() {
        return firstDate;
    }

    /** The values before this one are numbers, and in a field of a date type, dates. */
    public int firstText() {
        return firstText;
    }

    @Internal
    public BitSet groupsOf(BitSet values) {
        BitSet firsts = new BitSet();
        values.stream().forEach(value -> firsts.set(groups[value]));
        return firsts;
    }

    /** The group of a document's lowest value that is not blank, or -1 if it has none. */
    @Internal
    public int lowestGroup(int doc) {
        if (size() > 0) {
            for (int i = valuesOfDocs.starts()[doc]; i < valuesOfDocs.starts()[doc + 1]; i++) {
                if (!isBlank(valuesOfDocs.items()[i])) {
                    return groups[valuesOfDocs.items()[i]];
                }
            }
        }
        return -1;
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

    /** Whether no document has two values. */
    @Internal
    public boolean isSingleValued() {
        return isSingleValued;
    }

    /** Then the values of the documents are one array, by document. */
    @Internal
    public boolean hasOneValueEach() {
        return isSingleValued && valuesOfDocs.items().length == valuesOfDocs.starts().length - 1;
    }

    /**
     * Each document's value as an unsigned byte, or {@link #size} if it has none. A count reads a quarter of the memory
     * so. It is empty if some document has two, or there are too many. Not to be changed.
     */
    @Internal
    public byte[] smallValues() {
        byte[] known = smallValues;
        if (known == null) {
            known = hasSmallValues() ? narrowed(valuesOfDocs, size()) : new byte[0];
            smallValues = known;
        }
        return known;
    }

    private boolean hasSmallValues() {
        return isSingleValued && size() < SMALL_BOUND;
    }

    /** Only if it {@link #isSingleValued} and is not empty. */
    @Internal
    public List<CommonValue> commonValues() {
        List<CommonValue> known = commonValues;
        if (known == null) {
            known = CommonValue.among(docsOfValues, valuesOfDocs.starts().length - 1);
            commonValues = known;
        }
        return known;
    }

    /** Only if it {@link #isSingleValued} and is not empty. Their places are those of {@link #docsOfValues}. */
    @Internal
    public Cuts cuts() {
        Cuts known = cuts;
        if (known == null) {
            known = new Cuts(docsOfValues.items(), valuesOfDocs.starts().length - 1);
            cuts = known;
        }
        return known;
    }

    /** Visits the values whose key is not their folded text. */
    void forEachNotKeyedByText(IntConsumer visitor) {
        notKeyedByText.stream().forEach(visitor);
    }

    public long memoryBytes() {
        return keys.memoryBytes()
                + texts.memoryBytes()
                + 5L * size()
                + (hasSmallValues() ? valuesOfDocs.starts().length : 0)
                + (isSingleValued ? (long) valuesOfDocs.starts().length * Cuts.COUNT / Byte.SIZE : 0)
                + commonValuesBytes
                + valuesOfDocs.memoryBytes()
                + docsOfValues.memoryBytes();
    }
}
