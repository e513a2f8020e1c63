package dev.strand.ingest;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A request's bytes, gunzipped if they are gzip, and counted after that. Nothing is read until something is asked. */
final class BodyStream extends InputStream {

    private static final byte[] GZIP_MAGIC = {0x1F, (byte) 0x8B};

    private final PushbackInputStream raw;
    private final LongConsumer meter;
    private @Nullable InputStream content;
    private boolean gzipped;
    private long total;

    /** The meter is told the total after each read, and refuses by throwing. */
    BodyStream(InputStream source, LongConsumer meter) {
        this.meter = meter;
        this.raw = new PushbackInputStream(source, GZIP_MAGIC.length) {
            /** The JDK ends a gzip stream of several members wherever no byte happens to have arrived yet. */
            @Override
            public int available() {
                return 1;
            }
        };
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            int count = content().read(target, offset, length);
            if (count > 0) {
                total += count;
                meter.accept(total);
            }
            return count;
        } catch (ZipException | EOFException broken) {
            if (gzipped) {
                throw new Refusal(Reason.INVALID_ENCODING, "The gzip data is damaged or cut short.");
            }
            throw broken;
        }
    }

    private InputStream content() throws IOException {
        if (content == null) {
            byte[] start = raw.readNBytes(GZIP_MAGIC.length);
            raw.unread(start);
            gzipped = Arrays.equals(start, GZIP_MAGIC);
            content = gzipped ? new GZIPInputStream(raw, 1 << 13) : raw;
        }
        return content;
    }
}
