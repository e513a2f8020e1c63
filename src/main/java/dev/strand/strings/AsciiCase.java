package dev.strand.strings;

import static dev.strand.strings.Bytes.HIGH_BITS;
import static dev.strand.strings.Bytes.LOW_BITS;

import dev.strand.Internal;
import java.util.Arrays;

/** How a search reads the capitals of ASCII in a text. Its pattern is always read as it is. */
@Internal
public enum AsciiCase {
    KEPT(0),

    /** As small letters. So one copy of a text serves both to search it and to give it back. */
    LOWERED('a' - 'A');

    /** In each of eight bytes, the bit that a capital gains. */
    private final long gain;

    AsciiCase(int gain) {
        this.gain = LOW_BITS * gain;
    }

    public byte read(byte[] text, int at) {
        byte unit = text[at];
        int isCapital = (('A' - 1 - unit) & (unit - 'Z' - 1)) >> 31;
        return (byte) (unit | (isCapital & (int) gain));
    }

    /** A copy of a range. */
    public byte[] read(byte[] text, int from, int to) {
        byte[] copy = new byte[to - from];
        read(text, from, to, copy);
        return copy;
    }

    /** Zero if the text goes on with the pattern from there, and else their order as unsigned bytes. */
    public int compare(byte[] text, int start, byte[] pattern) {
        int length = Math.min(pattern.length, text.length - start);
        int at = Arrays.mismatch(text, start, start + length, pattern, 0, length);
        for (; at >= 0 && at < length; at++) {
            int order = Byte.compareUnsigned(read(text, start + at), pattern[at]);
            if (order != 0) {
                return order;
            }
        }
        return length - pattern.length;
    }

    /** Into the start of an array. */
    void read(byte[] text, int from, int to, byte[] target) {
        for (int at = from; at < to; at++) {
            target[at - from] = read(text, at);
        }
    }

    /** Eight bytes, as {@link Bytes#longAt} has them. */
    long readLong(byte[] text, int at) {
        long eight = Bytes.longAt(text, at);
        long ascii = eight & ~HIGH_BITS;
        // Each sum carries into a byte's top bit from its letter on.
        long capitals = (ascii + LOW_BITS * (0x80 - 'A')) & ~(ascii + LOW_BITS * (0x7F - 'Z')) & ~eight;
        return eight | ((capitals >>> 2) & gain);
    }

    /** In each of eight bytes, the bits in which the text cannot differ from this byte of a pattern. */
    long tellingBits(byte ofPattern) {
        return ofPattern >= 'a' && ofPattern <= 'z' ? ~gain : -1L;
    }
}
