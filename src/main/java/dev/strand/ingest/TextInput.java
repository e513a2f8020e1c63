package dev.strand.ingest;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a request's bytes become characters. Bytes that do not decode are refused with their line, never
 * replaced. A byte-order mark decides the encoding, then the declared charset; otherwise it is UTF-8.
 */
final class TextInput extends Reader {

    private static final int BUFFER_SIZE = 8192;

    private final InputStream source;

    private final CharsetDecoder decoder;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer decoded = CharBuffer.allocate(BUFFER_SIZE).flip();
    private boolean sourceEnded;

    private long line = 1;
    private char last;

    TextInput(InputStream source, @Nullable Charset declared) throws IOException {
        this.source = source;
        while (bytes.remaining() < ByteOrderMark.MAX_LENGTH && !sourceEnded) {
            readBytes();
        }
        Charset marked = ByteOrderMark.detect(bytes);
        this.decoder = (marked != null ? marked : declared != null ? declared : StandardCharsets.UTF_8).newDecoder();
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!decoded.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, decoded.remaining());
        decoded.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    /** Good characters before a bad byte are handed out first, so that an earlier fault is the one reported. */
    private boolean decode() throws IOException {
        decoded.clear();
        CoderResult result = decoder.decode(bytes, decoded, sourceEnded);
        while (decoded.position() == 0 && result.isUnderflow() && !sourceEnded) {
            readBytes();
            result = decoder.decode(bytes, decoded, sourceEnded);
        }
        decoded.flip();
        if (!decoded.hasRemaining() && result.isError()) {
            throw new Refusal(
                            Reason.INVALID_ENCODING,
                            "The text is not valid " + decoder.charset()
                                    + ". Save it as UTF-8, or name its charset in the Content-Type.")
                    .atLine(line);
        }
        countLines();
        return decoded.hasRemaining();
    }

    private void countLines() {
        char[] characters = decoded.array();
        for (int i = 0; i < decoded.limit(); last = characters[i++]) {
            if (characters[i] == '\r' || (characters[i] == '\n' && last != '\r')) {
                line++;
            }
        }
    }

    private void readBytes() throws IOException {
        bytes.compact();
        int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
        sourceEnded = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }
}
