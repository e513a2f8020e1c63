package dev.strand.binary;

import dev.strand.Internal;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.LongBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.util.BitSet;
import java.util.zip.CRC32C;

/** Reads what a {@link BinaryOutput} wrote. */
public final class BinaryInput {

    private final SeekableByteChannel channel;
    private final ByteBuffer buffer = ByteBuffer.allocateDirect(BinaryOutput.BUFFER_SIZE)
            .order(ByteOrder.LITTLE_ENDIAN)
            .flip();

    /** Checks the whole file first, so that a damaged length is never believed. */
    public BinaryInput(SeekableByteChannel channel) throws IOException {
        this.channel = channel;
        CRC32C checksum = new CRC32C();
        for (long left = channel.size() - Integer.BYTES, count; left > 0; left -= count) {
            count = Math.min(left, filled(1).remaining());
            checksum.update(buffer.slice(buffer.position(), (int) count));
            buffer.position(buffer.position() + (int) count);
        }
        if (readInt() != (int) checksum.getValue()) {
            throw new IOException("its checksum is wrong");
        }
        channel.position(0);
        buffer.clear().flip();
    }

    public long readLong() throws IOException {
        return filled(Long.BYTES).getLong();
    }

    public int readInt() throws IOException {
        return filled(Integer.BYTES).getInt();
    }

    public float readFloat() throws IOException {
        return filled(Float.BYTES).getFloat();
    }

    public String readString() throws IOException {
        return new String(readChars());
    }

    public byte[] readBytes() throws IOException {
        byte[] values = new byte[readLength()];
        read(values.length, Byte.BYTES, (from, count) -> buffer.get(buffer.position(), values, from, count));
        return values;
    }

    public char[] readChars() throws IOException {
        char[] values = new char[readLength()];
        read(
                values.length,
                Character.BYTES,
                (from, count) -> buffer.asCharBuffer().get(values, from, count));
        return values;
    }

    public int[] readInts() throws IOException {
        int[] values = new int[readLength()];
        read(values.length, Integer.BYTES, (from, count) -> buffer.asIntBuffer().get(values, from, count));
        return values;
    }

    public float[] readFloats() throws IOException {
        float[] values = new float[readLength()];
        read(values.length, Float.BYTES, (from, count) -> buffer.asFloatBuffer().get(values, from, count));
        return values;
    }

    public long[] readLongs() throws IOException {
        long[] values = new long[readLength()];
        read(values.length, Long.BYTES, (from, count) -> buffer.asLongBuffer().get(values, from, count));
        return values;
    }

    /** That many longs, with no length before them. Those of a file stay in it, and see what is done to it later. */
    @Internal
    public LongBuffer mapLongs(int count) throws IOException {
        if (!(channel instanceof FileChannel file)) {
            long[] values = new long[count];
            read(count, Long.BYTES, (from, some) -> buffer.asLongBuffer().get(values, from, some));
            return LongBuffer.wrap(values);
        }
        long start = file.position() - buffer.remaining();
        file.position(start + (long) count * Long.BYTES);
        buffer.clear().flip();
        return mapLongs(file, start, (long) count * Long.BYTES);
    }

    /** The mapping outlives the channel. */
    @Internal
    public static LongBuffer mapLongs(FileChannel file, long start, long bytes) throws IOException {
        return file.map(FileChannel.MapMode.READ_ONLY, start, bytes)
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer();
    }

    public BitSet readBits() throws IOException {
        return BitSet.valueOf(readLongs());
    }

    private int readLength() throws IOException {
        int length = readInt();
        if (length < 0 || length > channel.size()) {
            throw new IOException("it has another layout");
        }
        return length;
    }

    private void read(int length, int width, Chunk chunk) throws IOException {
        for (int from = 0, count; from < length; from += count) {
            count = Math.min(length - from, filled(width).remaining() / width);
            chunk.copy(from, count);
            buffer.position(buffer.position() + count * width);
        }
    }

    private ByteBuffer filled(int bytes) throws IOException {
        while (buffer.remaining() < bytes) {
            int count = channel.read(buffer.compact());
            buffer.flip();
            if (count < 0) {
                throw new EOFException("it ends too early");
            }
        }
        return buffer;
    }
}
