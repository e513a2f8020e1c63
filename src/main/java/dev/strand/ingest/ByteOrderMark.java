package dev.strand.ingest;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first bytes by which a text names its encoding. */
record ByteOrderMark(byte[] bytes, Charset charset) {

    static final int MAX_LENGTH = 4;

    /** UTF-32's little-endian mark starts with UTF-16's, so it is tried first. */
    private static final List<ByteOrderMark> MARKS = List.of(
            of("EFBBBF", StandardCharsets.UTF_8),
            of("FFFE0000", Charset.forName("UTF-32LE")),
            of("0000FEFF", Charset.forName("UTF-32BE")),
            of("FFFE", StandardCharsets.UTF_16LE),
            of("FEFF", StandardCharsets.UTF_16BE));

    /** Consumes a mark, if the buffer starts with one. Unmarked UTF-16 gives itself away by the zeros in its ASCII. */
    static @Nullable Charset detect(ByteBuffer start) {
        for (ByteOrderMark mark : MARKS) {
            int length = mark.bytes.length;
            if (start.remaining() >= length && start.slice(0, length).equals(ByteBuffer.wrap(mark.bytes))) {
                start.position(length);
                return mark.charset;
            }
        }
        if (start.remaining() < 2 || (start.get(0) == 0) == (start.get(1) == 0)) {
            return null;
        }
        return start.get(0) == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    private static ByteOrderMark of(String hex, Charset charset) {
        return new ByteOrderMark(HexFormat.of().parseHex(hex), charset);
    }
}
