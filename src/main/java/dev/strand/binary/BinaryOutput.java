package dev.strand.binary;

import dev.strand.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.WritableByteChannel;
import java.util.BitSet;
import java.util.zip.CRC32C;

/** Writes little-endian numbers and arrays, each array after its length, and at the end a CRC-32C of it all. */
public final class BinaryOutput {

    static final int BUFFER_SIZE = 1 << 16;

    private final WritableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE).order(ByteOrder.LITTLE_ENDIAN);
    private final CRC32C checksum = new CRC32C();
    private long flushed;

    public BinaryOutput(WritableByteChannel channel) {
        this.channel = channel;
    }

    public void writeLong(long value) throws IOException {
        room(Long.BYTES).putLong(value);
    }

    public void writeInt(int value) throws IOException {
        room(Integer.BYTES).putInt(value);
    }

    public void writeFloat(float value) throws IOException {
        room(Float.BYTES).putFloat(value);
    }

    /** Keeps every UTF-16 unit, lone surrogates too. */
    public void writeString(String value) throws IOException {
        write(value.toCharArray());
    }

    public void write(byte[] values) throws IOException {
        write(values.length, Byte.BYTES, (from, count) -> buffer.put(buffer.position(), values, from, count));
    }

    public void write(char[] values) throws IOException {
        write(
                values.length,
                Character.BYTES,
                (from, count) -> buffer.asCharBuffer().put(values, from, count));
    }

    public void write(int[] values) throws IOException {
        write(
                values.length,
                Integer.BYTES,
                (from, count) -> buffer.asIntBuffer().put(values, from, count));
    }

    public void write(float[] values) throws IOException {
        write(
                values.length,
                Float.BYTES,
                (from, count) -> buffer.asFloatBuffer().put(values, from, count));
    }

    public void write(long[] values) throws IOException {
        write(values.length, Long.BYTES, (from, count) -> buffer.asLongBuffer().put(values, from, count));
    }

    public void write(BitSet bits) throws IOException {
        write(bits.toLongArray());
    }

    /** How many bytes have been written. */
    @Internal
    public long position() {
        return flushed + buffer.position();
    }

    /** Appends the checksum. Nothing may be written after it. */
    public void finish() throws IOException {
        flush();
        writeInt((int) checksum.getValue());
        flush();
    }

    private void write(int length, int width, Chunk chunk) throws IOException {
        writeInt(length);
        for (int from = 0, count; from < length; from += count) {
            count = Math.min(length - from, room(width).remaining() / width);
            chunk.copy(from, count);
            buffer.position(buffer.position() + count * width);
        }
    }

    private ByteBuffer room(int bytes) throws IOException {
        if (buffer.remaining() < bytes) {
            flush();
        }
        return buffer;
    }

    private void flush() throws IOException {
        flushed += buffer.position();
        checksum.update(buffer.array(), 0, buffer.position());
        for (buffer.flip(); buffer.hasRemaining(); ) {
            channel.write(buffer);
        }
        buffer.clear();
    }
}
