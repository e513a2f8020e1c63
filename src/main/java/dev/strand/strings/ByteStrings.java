package dev.strand.strings;

import dev.strand.Internal;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A list of byte strings laid end to end in one array, at four bytes of overhead each. It only grows. */
public final class ByteStrings {

    private byte[] bytes;
    private int[] offsets;

    /** Takes the place of the offsets once the list is {@link #pack packed}. */
    private @Nullable CompactInts packedOffsets;

    private int size;

    /** Makes room for that many strings and bytes. More may be added. */
    public ByteStrings(int strings, int totalBytes) {
        this.bytes = new byte[totalBytes];
        this.offsets = new int[strings + 1];
    }

    public ByteStrings(BinaryInput in) throws IOException {
        this.bytes = in.readBytes();
        this.offsets = in.readInts();
        this.size = in.readInt();
    }

    public void writeTo(BinaryOutput out) throws IOException {
        out.write(bytes);
        out.write(packedOffsets == null ? offsets : packedOffsets.toArray(0, size + 1));
        out.writeInt(size);
    }

    /** Appends a copy of the range and returns its index. */
    public int add(byte[] source, int from, int to) {
        int start = offsets[size];
        int end = Math.addExact(start, to - from);
        if (end > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(end, start + start / 2));
        }
        if (size + 1 == offsets.length) {
            offsets = Arrays.copyOf(offsets, offsets.length * 2);
        }
        System.arraycopy(source, from, bytes, start, to - from);
        offsets[size + 1] = end;
        return size++;
    }

    /** Cuts the overhead to a third, for a further read with each string. None may be added afterwards. */
    @Internal
    public ByteStrings pack() {
        packedOffsets = new CompactInts(offsets, size + 1);
        offsets = new int[0];
        return this;
    }

    public byte[] get(int index) {
        return Arrays.copyOfRange(bytes, startOf(index), startOf(index + 1));
    }

    /** A copy of them all, in which each is at its {@link #startOf start}. */
    @Internal
    public byte[] joined() {
        return Arrays.copyOf(bytes, totalBytes());
    }

    /** Returns how many bytes it has. */
    public int copy(int index, byte[] target, int at) {
        int length = length(index);
        System.arraycopy(bytes, startOf(index), target, at, length);
        return length;
    }

    /** The string at that index, read as UTF-8. */
    public String text(int index) {
        return new String(bytes, startOf(index), length(index), StandardCharsets.UTF_8);
    }

    /** Where it is in the array that a {@link MatchVisitor} is given. */
    @Internal
    public int startOf(int index) {
        return packedOffsets == null ? offsets[index] : packedOffsets.get(index);
    }

    public int length(int index) {
        return startOf(index + 1) - startOf(index);
    }

    public int size() {
        return size;
    }

    public int totalBytes() {
        return startOf(size);
    }

    public long memoryBytes() {
        return bytes.length
                + (long) offsets.length * Integer.BYTES
                + (packedOffsets == null ? 0 : packedOffsets.memoryBytes());
    }

    /** Compares two of the strings as unsigned bytes. */
    public int compare(int first, int second) {
        return compare(first, this, second);
    }

    /** The same, with the second in another list. */
    @Internal
    public int compare(int first, ByteStrings other, int second) {
        return Arrays.compareUnsigned(
                bytes,
                startOf(first),
                startOf(first + 1),
                other.bytes,
                other.startOf(second),
                other.startOf(second + 1));
    }

    public byte byteAt(int index, int at) {
        return bytes[startOf(index) + at];
    }

    /** The length of the prefix that two different strings share. */
    int sharedLength(int first, int second) {
        return Arrays.mismatch(bytes, startOf(first), startOf(first + 1), bytes, startOf(second), startOf(second + 1));
    }

    /** Whether the string at that index equals the range. */
    public boolean holds(int index, byte[] source, int from, int to) {
        return Arrays.equals(bytes, startOf(index), startOf(index + 1), source, from, to);
    }

    @Internal
    public boolean startsWith(int index, byte[] prefix) {
        return length(index) >= prefix.length
                && Arrays.equals(bytes, startOf(index), startOf(index) + prefix.length, prefix, 0, prefix.length);
    }

    int hash(int index) {
        return ByteStringSet.hash(bytes, startOf(index), startOf(index + 1));
    }

    /** In a sorted list, how many strings are below the key, or below or equal to it. */
    public int countBelow(byte[] key, boolean orEqual) {
        return search(key, orEqual, 0, size);
    }

    /** In a sorted range, the first string that is not below the key, or {@code to}. */
    int firstAtLeast(byte[] key, int from, int to) {
        return search(key, false, from, to);
    }

    private int search(byte[] key, boolean orEqual, int from, int to) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (Arrays.compareUnsigned(bytes, startOf(middle), startOf(middle + 1), key, 0, key.length)
                    < (orEqual ? 1 : 0)) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Scans the strings from {@code first} on in one pass, and reports the matches that lie within one. */
    public void forEachMatch(Kmp pattern, int first, MatchVisitor visitor) {
        int[] index = {first};
        pattern.forEachMatch(bytes, startOf(first), startOf(size), at -> {
            while (startOf(index[0] + 1) <= at) {
                index[0]++;
            }
            if (at + pattern.pattern().length <= startOf(index[0] + 1)) {
                visitor.visit(index[0], bytes, at);
            }
        });
    }

    /** Told of a string, and of the place in the array of all strings where it matches. */
    public interface MatchVisitor {
        void visit(int index, byte[] all, int at);
    }
}
