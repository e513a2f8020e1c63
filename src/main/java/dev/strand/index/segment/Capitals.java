package dev.strand.index.segment;

/** A bit for each byte of a segment's text that was a capital of ASCII. */
record Capitals(long[] bits) {

    static final int TO_LOWER_CASE = 'a' - 'A';

    /** What to take off the byte there. */
    int shiftAt(int at) {
        return at >>> 6 < bits.length ? (int) (bits[at >>> 6] >>> at & 1) * TO_LOWER_CASE : 0;
    }

    /** Copies some of the text as it was written. */
    void copy(byte[] text, int from, byte[] into, int start, int count) {
        System.arraycopy(text, from, into, start, count);
        int end = from + count;
        for (int word = from >>> 6; word < bits.length && word << 6 < end; word++) {
            for (long rest = bits[word] & (word << 6 < from ? -1L << from : -1L); rest != 0; rest &= rest - 1) {
                int at = (word << 6) + Long.numberOfTrailingZeros(rest);
                if (at >= end) {
                    return;
                }
                into[start + at - from] = (byte) (text[at] - TO_LOWER_CASE);
            }
        }
    }
}
