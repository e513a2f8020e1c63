package dev.strand.strings;

import dev.strand.Internal;
import java.util.concurrent.ThreadLocalRandom;

/** Distinct byte strings, numbered in the order they were added, and found by hash with linear probing. */
public final class ByteStringSet {

    public static final int ABSENT = -1;

    /** Differs between processes, so that nobody can prepare colliding ids or words. No result depends on it. */
    private static final long SEED = ThreadLocalRandom.current().nextLong();

    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    private final ByteStrings strings;

    /**
     * At most two thirds full. An entry is a string's number plus one, and above that as much of its hash as fits, so
     * that a probe seldom reads another string.
     */
    private PagedInts table;

    /** Makes room for that many strings and bytes. More may be added. */
    public ByteStringSet(int strings, int totalBytes) {
        this.strings = new ByteStrings(strings, totalBytes);
        this.table = new PagedInts(tableSize(strings));
    }

    /** Takes over strings that are distinct. */
    public ByteStringSet(ByteStrings strings) {
        this.strings = strings;
        rehash(tableSize(strings.size()));
    }

    /** The number of the string in that range, which is added if it is new. */
    public int add(byte[] source, int from, int to) {
        int hash = hash(source, from, to);
        int slot = slotOf(hash, source, from, to);
        if (table.get(slot) != 0) {
            return numberAt(slot);
        }
        int added = strings.add(source, from, to);
        table.set(slot, tag(hash) | (added + 1));
        if (strings.size() + strings.size() / 2 >= table.size()) {
            rehash(table.size() * 2);
        }
        return added;
    }

    /** The string's number, or {@link #ABSENT}. */
    public int find(byte[] string) {
        return find(string, 0, string.length);
    }

    @Internal
    public int find(byte[] source, int from, int to) {
        return numberAt(slotOf(hash(source, from, to), source, from, to));
    }

    /** The same for every set. */
    @Internal
    public static int hashOf(byte[] string) {
        return hash(string, 0, string.length);
    }

    /** Brings into the cache what {@link #guess} will read, and returns a number that means nothing. */
    @Internal
    public int fetch(int hash) {
        return table.get(homeSlot(hash));
    }

    /** The number that a string with that hash most likely has, or {@link #ABSENT}. It reads no string. */
    @Internal
    public int guess(int hash) {
        int slot = homeSlot(hash);
        while (table.get(slot) != 0 && (table.get(slot) & tag(-1)) != tag(hash)) {
            slot = nextSlot(slot);
        }
        return numberAt(slot);
    }

    /** The strings by number. Not to be added to. */
    public ByteStrings strings() {
        return strings;
    }

    public long memoryBytes() {
        return strings.memoryBytes() + (long) table.size() * Integer.BYTES;
    }

    private int slotOf(int hash, byte[] source, int from, int to) {
        int slot = homeSlot(hash);
        while (table.get(slot) != 0
                && !((table.get(slot) & tag(-1)) == tag(hash) && strings.holds(numberAt(slot), source, from, to))) {
            slot = nextSlot(slot);
        }
        return slot;
    }

    private int numberAt(int slot) {
        return (table.get(slot) & ~tag(-1)) - 1;
    }

    /** The low bits of the hash, as its high ones choose the slot. */
    private int tag(int hash) {
        return hash << (Integer.SIZE - Integer.numberOfLeadingZeros(table.size()));
    }

    private static int tableSize(int strings) {
        return strings + strings / 2 + 2;
    }

    private void rehash(int size) {
        table = new PagedInts(size);
        for (int index = 0; index < strings.size(); index++) {
            int hash = strings.hash(index);
            int slot = homeSlot(hash);
            while (table.get(slot) != 0) {
                slot = nextSlot(slot);
            }
            table.set(slot, tag(hash) | (index + 1));
        }
    }

    private int homeSlot(int hash) {
        return (int) ((Integer.toUnsignedLong(hash) * table.size()) >>> Integer.SIZE);
    }

    private int nextSlot(int slot) {
        return slot + 1 == table.size() ? 0 : slot + 1;
    }

    static int hash(byte[] source, int from, int to) {
        long hash = mix(SEED + (to - from));
        for (int at = from; at + Long.BYTES < to; at += Long.BYTES) {
            hash = mix(hash ^ Bytes.longAt(source, at));
        }
        return (int) mix(mix(hash ^ tailOf(source, from, to)));
    }

    /** The last eight bytes, or all of fewer. Some are read twice, as a loop of any length would mispredict. */
    private static long tailOf(byte[] source, int from, int to) {
        int length = to - from;
        if (length >= Long.BYTES) {
            return Bytes.longAt(source, to - Long.BYTES);
        }
        long tail = 0;
        for (int i = 0; i < Long.BYTES - 1 && length > 0; i++) {
            tail = (tail << Byte.SIZE) | (source[Math.min(from + i, to - 1)] & 0xFF);
        }
        return tail;
    }

    private static long mix(long value) {
        return (value * GOLDEN_RATIO) ^ Math.multiplyHigh(value, GOLDEN_RATIO);
    }
}
