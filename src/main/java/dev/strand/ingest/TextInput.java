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
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The one place where a request's bytes become characters. Bytes that do not decode are refused with their line, never
 * replaced. A byte-order mark decides the encoding, then the declared charset; otherwise it is UTF-8, or is guessed.
 */
final class TextInput extends Reader {

    private static final int BUFFER_SIZE = 2048;
    private static final int SHORT = 256;
    private static final int SAMPLE_SIZE = 1 << 16;

    private final InputStream source;
    private final CharBuffer decoded;
    private ByteBuffer bytes;
    private CharsetDecoder decoder;

    /** Set while all has been ASCII and the guess is still to be made, however far into the text that is. */
    private @Nullable Consumer<Charset> whenGuessed;

    private boolean sourceEnded;
    private long line = 1;
    private char last;

    /** With a listener, an undeclared encoding is guessed, and the listener told if it is not UTF-8. */
    TextInput(InputStream source, @Nullable Charset declared, @Nullable Consumer<Charset> whenGuessed)
            throws IOException {
        this(source, BUFFER_SIZE, declared, whenGuessed);
    }

    /** Most bodies are searches of a line or so, and clearing buffers for more would take 1% of their time. */
    static TextInput ofAbout(long bytes, InputStream source, @Nullable Charset declared) throws IOException {
        return new TextInput(source, bytes >= 0 && bytes < SHORT ? SHORT : BUFFER_SIZE, declared, null);
    }

    private TextInput(InputStream source, int size, @Nullable Charset declared, @Nullable Consumer<Charset> whenGuessed)
            throws IOException {
        this.source = source;
        this.decoded = CharBuffer.allocate(size).flip();
        this.bytes = ByteBuffer.allocate(size).flip();
        fill(ByteOrderMark.MAX_LENGTH);
        Charset marked = ByteOrderMark.detect(bytes);
        Charset known = marked != null ? marked : declared;
        if (whenGuessed != null && marked != null && !marked.equals(StandardCharsets.UTF_8)) {
            whenGuessed.accept(marked);
        }
        this.whenGuessed = known == null ? whenGuessed : null;
        Charset unknown = whenGuessed == null ? StandardCharsets.UTF_8 : StandardCharsets.US_ASCII;
        this.decoder = (known != null ? known : unknown).newDecoder();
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
            fill(bytes.remaining() + 1);
            result = decoder.decode(bytes, decoded, sourceEnded);
        }
        decoded.flip();
        if (!decoded.hasRemaining() && result.isError()) {
            if (guess()) {
                return decode();
            }
            String advice = decoder.charset().equals(StandardCharsets.UTF_8)
                    ? CharsetGuesser.advice(last, Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit()))
                    : "";
            throw new Refusal(
                            Reason.INVALID_ENCODING,
                            "The text is not valid " + decoder.charset()
                                    + ". Save it as UTF-8, or name its charset in the Content-Type"
                                    + (advice.isEmpty() ? "." : ": " + advice + "."))
                    .atLine(line);
        }
        countLines();
        return decoded.hasRemaining();
    }

    private boolean guess() throws IOException {
        Consumer<Charset> listener = whenGuessed;
        if (listener == null) {
            return false;
        }
        whenGuessed = null;
        bytes = ByteBuffer.allocate(SAMPLE_SIZE).put(bytes).flip();
        fill(SAMPLE_SIZE);
        Charset guessed = CharsetGuesser.guess(last, Arrays.copyOf(bytes.array(), bytes.limit()), sourceEnded);
        decoder = guessed.newDecoder();
        if (!guessed.equals(StandardCharsets.UTF_8)) {
            listener.accept(guessed);
        }
        return true;
    }

    private void countLines() {
        char[] characters = decoded.array();
        for (int i = 0; i < decoded.limit(); last = characters[i++]) {
            if (characters[i] == '\r' || (characters[i] == '\n' && last != '\r')) {
                line++;
            }
        }
    }

    private void fill(int atLeast) throws IOException {
        while (bytes.remaining() < atLeast && !sourceEnded) {
            bytes.compact();
            int count = source.read(bytes.array(), bytes.position(), bytes.remaining());
            sourceEnded = count < 0;
            bytes.position(bytes.position() + Math.max(0, count)).flip();
        }
    }
}
