package dev.strand.cluster.peer;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.io.HttpClientConnectionManager;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** Posts JSON to other nodes, over blocking sockets. The JDK's client took a fifth of a node's time. */
final class Courier {

    /** No call waits for a connection: the heartbeats would queue behind slow searches. */
    private static final int MAX_CONNECTIONS = 10_000;

    /** A socket takes this much at once, also if the other node has stopped reading. */
    private static final int UNBLOCKED_BYTES = 16 << 10;

    private static final Timeout CONNECTING = Timeout.ofSeconds(3);

    private final HttpClientConnectionManager pool = PoolingHttpClientConnectionManagerBuilder.create()
            .useSystemProperties()
            .setMaxConnTotal(MAX_CONNECTIONS)
            .setMaxConnPerRoute(MAX_CONNECTIONS)
            .setDefaultConnectionConfig(ConnectionConfig.custom()
                    .setConnectTimeout(CONNECTING)
                    .setSocketTimeout(CONNECTING)
                    .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                    .build())
            .build();

    private final Executor callers = Executors.newCachedThreadPool(call -> {
        Thread caller = new Thread(call, "strand-call");
        caller.setDaemon(true);
        return caller;
    });

    private final String adminKey;

    Courier(String adminKey) {
        this.adminKey = adminKey;
    }

    /** Never blocks. For a caller who reads the reply itself: a hand-over costs as much as a search. */
    Exchange begin(String url, byte[] json) {
        Exchange exchange = exchange(url, json);
        exchange.send(json.length <= UNBLOCKED_BYTES && exchange.isConnected() ? Runnable::run : callers);
        return exchange;
    }

    /** Any status but 200 is an {@link IOException}. To cancel the reply closes its connection. */
    @SuppressWarnings("FutureReturnValueIgnored") // It only closes the exchange.
    <A> CompletableFuture<A> post(String url, byte[] json, Duration timeout, Function<byte[], A> reader) {
        CompletableFuture<A> reply = new CompletableFuture<>();
        callers.execute(() -> {
            try {
                Exchange exchange = exchange(url, json);
                reply.whenComplete((answer, failure) -> exchange.close());
                exchange.send(Runnable::run);
                reply.complete(reader.apply(exchange.reply(timeout)));
            } catch (IOException | RuntimeException | Error failure) {
                reply.completeExceptionally(failure);
            }
        });
        return reply;
    }

    private Exchange exchange(String url, byte[] json) {
        ClassicHttpRequest request = new BasicClassicHttpRequest(Method.POST, URI.create(url));
        request.setEntity(new ByteArrayEntity(json, ContentType.APPLICATION_JSON));
        request.addHeader(HttpHeaders.HOST, request.getAuthority());
        request.addHeader(HttpHeaders.CONTENT_TYPE, ContentType.APPLICATION_JSON.getMimeType());
        request.addHeader(HttpHeaders.CONTENT_LENGTH, json.length);
        if (!adminKey.isEmpty()) {
            request.addHeader(HttpHeaders.AUTHORIZATION, "Bearer " + adminKey);
        }
        return new Exchange(pool, request);
    }
}
