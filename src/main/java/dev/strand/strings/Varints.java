package dev.strand.strings;

import java.util.Arrays;

/** Numbers in seven bits a byte, lowest first, with the top bit set on all but the last. A negative one takes ten. */
public final class Varints {

    private static final int MAX_BYTES = 10;

    private Varints() {}

    /** Appends numbers and raw bytes to a growing array. */
    public static final class Writer {

        private byte[] bytes;
        private int size;

        public Writer(int capacity) {
            this.bytes = new byte[capacity];
        }

        public void write(long value) {
            makeRoom(MAX_BYTES);
            long rest = value;
            for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
                bytes[size++] = (byte) (rest | 0x80);
            }
            bytes[size++] = (byte) rest;
        }

        public void write(byte[] source, int from, int to) {
            makeRoom(to - from);
            System.arraycopy(source, from, bytes, size, to - from);
            size += to - from;
        }

        public int size() {
            return size;
        }

        public byte[] toArray() {
            return Arrays.copyOf(bytes, size);
        }

        private void makeRoom(int more) {
            if (size + more > bytes.length) {
                bytes = Arrays.copyOf(bytes, size + more + size / 2);
            }
        }
    }

    /** Where the number at that place ends. */
    static int after(byte[] bytes, int position) {
        int last = position;
        while (bytes[last] < 0) {
            last++;
        }
        return last + 1;
    }

    /** Reads them back. */
    public static final class Reader {

        private final byte[] bytes;
        private int position;

        public Reader(byte[] bytes, int position) {
            this.bytes = bytes;
            this.position = position;
        }

        public long read() {
            byte next = bytes[position++];
            long value = next & 0x7F;
            for (int shift = 7; next < 0; shift += 7) {
                next = bytes[position++];
                value |= (long) (next & 0x7F) << shift;
            }
            return value;
        }

        public int readInt() {
            return (int) read();
        }

        /** Passes over raw bytes, and returns where they start. */
        public int skip(int length) {
            position += length;
            return position - length;
        }

        public int position() {
            return position;
        }
    }
}
