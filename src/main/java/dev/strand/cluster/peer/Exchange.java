package dev.strand.cluster.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.client5.http.HttpRoute;
import org.apache.hc.client5.http.impl.DefaultSchemePortResolver;
import org.apache.hc.client5.http.io.ConnectionEndpoint;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.routing.RoutingSupport;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.impl.DefaultConnectionReuseStrategy;
import org.apache.hc.core5.http.io.HttpClientConnection;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.http.message.BasicClassicHttpResponse;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** One request on a pooled connection. Sending and reading are apart, so that a thread can work between them. */
final class Exchange implements AutoCloseable {

    private static final String ID = "call";
    private static final Timeout LEASING = Timeout.ofSeconds(3);

    /** The pool lends a connection only to a function that returns a response. */
    private static final ClassicHttpResponse UNREAD = new BasicClassicHttpResponse(HttpStatus.SC_ACCEPTED);

    private final HttpClientConnectionManager pool;
    private final ClassicHttpRequest request;
    private final ConnectionEndpoint endpoint;
    private final HttpContext context = HttpClientContext.create();
    private final CompletableFuture<HttpClientConnection> sent = new CompletableFuture<>();
    private final AtomicBoolean isReleased = new AtomicBoolean();

    Exchange(HttpClientConnectionManager pool, ClassicHttpRequest request) {
        this.pool = pool;
        this.request = request;
        HttpHost node = RoutingSupport.normalize(
                new HttpHost(request.getScheme(), request.getAuthority()), DefaultSchemePortResolver.INSTANCE);
        try {
            endpoint = pool.lease(ID, new HttpRoute(node), LEASING, null).get(LEASING);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new Refusal(Reason.UNAVAILABLE, "This node is stopping.");
        } catch (ExecutionException | TimeoutException exhausted) {
            throw new Refusal(Reason.UNAVAILABLE, "This node has no connection left to another. Try again.");
        }
    }

    boolean isConnected() {
        return endpoint.isConnected();
    }

    /** A failure is kept for whoever waits for the reply. */
    void send(Executor sender) {
        sender.execute(() -> {
            try {
                pool.connect(endpoint, null, context);
                endpoint.execute(ID, request, this::write, context);
            } catch (IOException | HttpException | RuntimeException | Error failure) {
                sent.completeExceptionally(failure);
            }
        });
    }

    /** Whether the reply has begun, or the node has hung up, within about that time. */
    boolean awaitReply(Duration time) throws IOException {
        try {
            HttpClientConnection connection = connection(time);
            return connection.isDataAvailable(Timeout.of(time)) || connection.isStale();
        } catch (TimeoutException stillSending) {
            return false;
        }
    }

    /** The body. Any status but 200 is an {@link IOException}, and so is a silence of that length. */
    byte[] reply(Duration silence) throws IOException {
        try {
            HttpClientConnection connection = connection(silence);
            connection.setSocketTimeout(Timeout.of(silence));
            ClassicHttpResponse response = connection.receiveResponseHeader();
            if (response == null) {
                throw new NoHttpResponseException("It hung up without an answer.");
            }
            connection.receiveResponseEntity(response);
            HttpEntity entity = response.getEntity();
            byte[] body = entity == null ? new byte[0] : EntityUtils.toByteArray(entity);
            if (response.getCode() != HttpStatus.SC_OK) {
                throw new IOException(
                        "It answered " + response.getCode() + ": " + Refusal.quote(new String(body, UTF_8)));
            }
            release(DefaultConnectionReuseStrategy.INSTANCE.keepAlive(request, response, context));
            return body;
        } catch (HttpException | TimeoutException fault) {
            throw new IOException(fault);
        }
    }

    /** Any thread may call it. Unless the reply has been read, the connection ends. */
    @Override
    public void close() {
        release(false);
    }

    private ClassicHttpResponse write(ClassicHttpRequest same, HttpClientConnection connection, HttpContext alike)
            throws IOException, HttpException {
        connection.sendRequestHeader(request);
        connection.sendRequestEntity(request);
        connection.flush();
        sent.complete(connection);
        return UNREAD;
    }

    private HttpClientConnection connection(Duration patience) throws IOException, TimeoutException {
        try {
            return sent.get(patience.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof IOException cause ? cause : new IOException(failure.getCause());
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }

    private void release(boolean isReusable) {
        if (!isReleased.getAndSet(true)) {
            if (!isReusable) {
                endpoint.close(CloseMode.IMMEDIATE);
            }
            pool.release(endpoint, null, TimeValue.NEG_ONE_MILLISECOND);
        }
    }
}
