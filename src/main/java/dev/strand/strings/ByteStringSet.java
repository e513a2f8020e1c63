package dev.strand.strings;

import java.util.concurrent.ThreadLocalRandom;

/** Distinct byte strings, numbered in the order they were added, and found by hash with linear probing. */
public final class ByteStringSet {

    public static final int ABSENT = -1;

    /** Differs between processes, so that nobody can prepare colliding ids or words. No result depends on it. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final ByteStrings strings;

    /** Each string's number plus one, at most two thirds full. */
    private int[] table;

    /** Makes room for that many strings and bytes. More may be added. */
    public ByteStringSet(int strings, int totalBytes) {
        this.strings = new ByteStrings(strings, totalBytes);
        this.table = new int[tableSize(strings)];
    }

    /** Takes over strings that are distinct. */
    public ByteStringSet(ByteStrings strings) {
        this.strings = strings;
        rehash(tableSize(strings.size()));
    }

    /** The number of the string in that range, which is added if it is new. */
    public int add(byte[] source, int from, int to) {
        int slot = slotOf(source, from, to);
        if (table[slot] != 0) {
            return table[slot] - 1;
        }
        int added = strings.add(source, from, to);
        table[slot] = added + 1;
        if (strings.size() + strings.size() / 2 >= table.length) {
            rehash(table.length * 2);
        }
        return added;
    }

    /** The string's number, or {@link #ABSENT}. */
    public int find(byte[] string) {
        return table[slotOf(string, 0, string.length)] - 1;
    }

    /** The strings by number. Not to be added to. */
    public ByteStrings strings() {
        return strings;
    }

    public long memoryBytes() {
        return strings.memoryBytes() + (long) table.length * Integer.BYTES;
    }

    private int slotOf(byte[] source, int from, int to) {
        int slot = homeSlot(hash(source, from, to));
        while (table[slot] != 0 && !strings.holds(table[slot] - 1, source, from, to)) {
            slot = nextSlot(slot);
        }
        return slot;
    }

    private static int tableSize(int strings) {
        return strings + strings / 2 + 2;
    }

    private void rehash(int size) {
        table = new int[size];
        for (int index = 0; index < strings.size(); index++) {
            int slot = homeSlot(strings.hash(index));
            while (table[slot] != 0) {
                slot = nextSlot(slot);
            }
            table[slot] = index + 1;
        }
    }

    private int homeSlot(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * table.length) >>> Integer.SIZE);
    }

    private int nextSlot(int slot) {
        return slot + 1 == table.length ? 0 : slot + 1;
    }

    static int hash(byte[] source, int from, int to) {
        long hash = SEED + (to - from);
        int at = from;
        for (; at + Long.BYTES <= to; at += Long.BYTES) {
            hash = mix(hash ^ Bytes.longAt(source, at));
        }
        long tail = 0;
        for (; at < to; at++) {
            tail = (tail << Byte.SIZE) | (source[at] & 0xFF);
        }
        return (int) mix(mix(hash ^ tail));
    }

    private static long mix(long value) {
        return (value * GOLDEN_RATIO) ^ Math.multiplyHigh(value, GOLDEN_RATIO);
    }
}
