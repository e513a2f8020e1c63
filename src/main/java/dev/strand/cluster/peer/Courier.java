package dev.strand.cluster.peer;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.problem.Refusal;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.apache.hc.client5.http.classic.HttpClient;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHeaders;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.io.entity.EntityUtils;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;

/** Posts JSON to other nodes, over blocking sockets. The JDK's client took a fifth of a node's time. */
final class Courier {

    /** No call waits for a connection: the heartbeats would queue behind slow searches. */
    private static final int MAX_CONNECTIONS = 10_000;

    private final HttpClient http = HttpClients.createMinimal(PoolingHttpClientConnectionManagerBuilder.create()
            .useSystemProperties()
            .setMaxConnTotal(MAX_CONNECTIONS)
            .setMaxConnPerRoute(MAX_CONNECTIONS)
            .setDefaultConnectionConfig(ConnectionConfig.custom()
                    .setConnectTimeout(Timeout.ofSeconds(3))
                    .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                    .build())
            .build());

    private final Executor callers = Executors.newCachedThreadPool(call -> {
        Thread caller = new Thread(call, "strand-call");
        caller.setDaemon(true);
        return caller;
    });

    private final String adminKey;

    Courier(String adminKey) {
        this.adminKey = adminKey;
    }

    /** Any status but 200 is an {@link IOException}. To cancel the reply closes its connection. */
    @SuppressWarnings("FutureReturnValueIgnored") // It only passes a cancellation on.
    <A> CompletableFuture<A> post(String url, byte[] json, Duration timeout, Function<byte[], A> reader) {
        HttpPost request = new HttpPost(url);
        request.setEntity(new ByteArrayEntity(json, ContentType.APPLICATION_JSON));
        request.setConfig(
                RequestConfig.custom().setResponseTimeout(Timeout.of(timeout)).build());
        if (!adminKey.isEmpty()) {
            request.setHeader(HttpHeaders.AUTHORIZATION, "Bearer " + adminKey);
        }
        CompletableFuture<A> reply = new CompletableFuture<>();
        callers.execute(() -> {
            try {
                reply.complete(reader.apply(http.execute(request, Courier::bodyOf)));
            } catch (IOException | RuntimeException | Error failure) {
                reply.completeExceptionally(failure);
            }
        });
        reply.whenComplete((answer, failure) -> {
            if (reply.isCancelled()) {
                request.cancel();
            }
        });
        return reply;
    }

    private static byte[] bodyOf(ClassicHttpResponse response) throws IOException {
        HttpEntity entity = response.getEntity();
        byte[] body = entity == null ? new byte[0] : EntityUtils.toByteArray(entity);
        if (response.getCode() != HttpStatus.SC_OK) {
            throw new IOException("It answered " + response.getCode() + ": " + Refusal.quote(new String(body, UTF_8)));
        }
        return body;
    }
}
