package dev.strand.strings;

/**
 * A run of 64 ascending values in Elias and Fano's code, which takes four bits a value less than their range does.
 *
 * <p>Each value, less the first, is cut in two. The high parts are below 64, and come first, as 128 bits: a one for
 * each value, after as many zeros as its high part. So 0, 0, 2, 3 are {@code 1100101}. The low parts follow as they
 * are, in {@code width} bits each.
 */
final class EliasFano {

    static final int HIGH_PART_BITS = 6;
    static final int HIGH_PARTS_BYTES = 2 * Long.BYTES;

    private static final int RUN = Runs.RUN_SIZE;

    /** For each byte, where its first one is, its second, and so on. */
    private static final byte[] ONES_OF_BYTES = new byte[256 * Byte.SIZE];

    static {
        for (int bits = 0; bits < 256; bits++) {
            for (int rest = bits, at = bits * Byte.SIZE; rest != 0; rest &= rest - 1) {
                ONES_OF_BYTES[at++] = (byte) Integer.numberOfTrailingZeros(rest);
            }
        }
    }

    private EliasFano() {}

    static void pack(int[] values, int from, int width, byte[] target, int start) {
        int[] lowParts = new int[RUN];
        long[] highParts = new long[2];
        for (int i = 0; i < RUN; i++) {
            int offset = values[from + i] - values[from];
            lowParts[i] = offset & ((1 << width) - 1);
            int bit = (offset >>> width) + i;
            highParts[bit / Long.SIZE] |= 1L << bit;
        }
        Bytes.setLongAt(target, start, highParts[0]);
        Bytes.setLongAt(target, start + Long.BYTES, highParts[1]);
        Bytes.pack(lowParts, 0, RUN, 0, width, target, start + HIGH_PARTS_BYTES);
    }

    /** How far the value at an index is above the first. */
    static int offsetAt(byte[] run, int start, int width, int index) {
        int high = select(Bytes.longAt(run, start), Bytes.longAt(run, start + Long.BYTES), index) - index;
        return (high << width) | lowPart(run, start, width, index);
    }

    /** Like {@link Bytes#unpack}, from the value at {@code index} on. */
    static void unpack(byte[] run, int start, int index, int width, int base, int[] values, int from, int to) {
        Bytes.unpack(run, start + HIGH_PARTS_BYTES, index * width, width, base, values, from, to);
        long early = Bytes.longAt(run, start);
        long late = Bytes.longAt(run, start + Long.BYTES);
        int firstBit = index == 0 ? 0 : select(early, late, index);
        early &= firstBit < Long.SIZE ? -1L << firstBit : 0;
        late &= firstBit < Long.SIZE ? -1L : -1L << firstBit;
        int zeroth = from - index;
        int i = from;
        for (int end = Math.min(to, from + Long.bitCount(early)); i < end; early &= early - 1, i++) {
            values[i] += (Long.numberOfTrailingZeros(early) + zeroth - i) << width;
        }
        for (; i < to; late &= late - 1, i++) {
            values[i] += (Long.SIZE + Long.numberOfTrailingZeros(late) + zeroth - i) << width;
        }
    }

    /**
     * The index of the value that is so far above the first, or the complement of the index that it would have. Only
     * those with its high part are read.
     */
    static int search(byte[] run, int start, int width, int offset) {
        int high = offset >>> width;
        if (high >= RUN) {
            return ~RUN;
        }
        long early = Bytes.longAt(run, start);
        long late = Bytes.longAt(run, start + Long.BYTES);
        int wanted = offset & ((1 << width) - 1);
        int end = select(~early, ~late, high) - high;
        for (; end > 0 && isSet(early, late, end - 1 + high); end--) {
            int low = lowPart(run, start, width, end - 1);
            if (low <= wanted) {
                return low == wanted ? end - 1 : ~end;
            }
        }
        return ~end;
    }

    private static int lowPart(byte[] run, int start, int width, int index) {
        return Bytes.valueAt(run, start + HIGH_PARTS_BYTES, index, width);
    }

    private static boolean isSet(long early, long late, int bit) {
        return (((bit < Long.SIZE ? early : late) >>> bit) & 1) != 0;
    }

    /** Where among 128 bits the one is that has {@code rank} ones before it. It does not branch. */
    private static int select(long early, long late, int rank) {
        int isLate = (Long.bitCount(early) - rank - 1) >> 31;
        long bits = early ^ ((early ^ late) & isLate);
        int before = rank - (Long.bitCount(early) & isLate);
        // Each byte comes to count its own ones, and then those of the earlier bytes too.
        long counts = bits - ((bits >>> 1) & 0x5555555555555555L);
        counts = (counts & 0x3333333333333333L) + ((counts >>> 2) & 0x3333333333333333L);
        counts = ((counts + (counts >>> 4)) & 0x0F0F0F0F0F0F0F0FL) * Bytes.LOW_BITS;
        long bytesBefore = (((before * Bytes.LOW_BITS) | Bytes.HIGH_BITS) - counts) & Bytes.HIGH_BITS;
        int shift = Long.bitCount(bytesBefore) * Byte.SIZE;
        int inByte = before - ((int) ((counts << Byte.SIZE) >>> shift) & 0xFF);
        return (Long.SIZE & isLate) + shift + ONES_OF_BYTES[((int) (bits >>> shift) & 0xFF) * Byte.SIZE + inByte];
    }
}
