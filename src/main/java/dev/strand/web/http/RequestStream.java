package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.SocketTimeoutException;
import java.time.Duration;

/** A request's body. A failure to read it is the client's, and is named here so that no other can be taken for it. */
final class RequestStream extends FilterInputStream {

    /** Tomcat's own limit on HTTP/2, and the one that it is given for HTTP/1.1. */
    static final Duration SILENCE = Duration.ofSeconds(20);

    static final String STALLED = "The request body stalled for " + SILENCE.toSeconds() + " seconds.";

    RequestStream(InputStream body) {
        super(body);
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        try {
            return super.read(target, offset, length);
        } catch (IOException failure) {
            throw failure instanceof SocketTimeoutException || failure.getCause() instanceof SocketTimeoutException
                    ? new Refusal(Reason.REQUEST_TIMEOUT, STALLED)
                    : new Refusal(Reason.BAD_REQUEST, "The request body did not arrive whole.");
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }
}
