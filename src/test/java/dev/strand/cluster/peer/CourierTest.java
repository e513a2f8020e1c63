package dev.strand.cluster.peer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(30)
class CourierTest {
    private static final Duration LONG = Duration.ofSeconds(20);
    private static final Duration SHORT = Duration.ofMillis(20);
    private static final byte[] SMALL = "[1]".getBytes(UTF_8);

    private final Courier courier = new Courier("secret");
    private final Set<Integer> callers = ConcurrentHashMap.newKeySet();
    private HttpServer echo;

    @BeforeEach
    void start() throws IOException {
        echo = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        echo.createContext("/", this::echo);
        echo.start();
    }

    @AfterEach
    void stop() {
        echo.stop(0);
    }

    @Test
    void callsOfAnySizeShareOneConnection() throws IOException {
        for (byte[] body : new byte[][] {SMALL, new byte[1 << 20], SMALL}) {
            try (Exchange exchange = courier.begin(url(echo.getAddress().getPort()), body)) {
                assertThat(exchange.awaitReply(LONG)).isTrue();
                assertThat(exchange.reply(LONG)).isEqualTo(body);
            }
        }
        assertThat(courier.post(url(echo.getAddress().getPort()), SMALL, LONG, reply -> reply)
                        .join())
                .isEqualTo(SMALL);
        assertThat(callers).hasSize(1);
    }

    @Test
    void aReplyThatWasNotReadIsNotTakenForTheNext() throws IOException {
        String url = url(echo.getAddress().getPort());
        try (Exchange abandoned = courier.begin(url, "[0]".getBytes(UTF_8))) {
            assertThat(abandoned.awaitReply(LONG)).isTrue();
        }
        try (Exchange next = courier.begin(url, SMALL)) {
            assertThat(next.reply(LONG)).isEqualTo(SMALL);
        }
    }

    @Test
    void anotherStatusIsAFault() {
        try (Exchange exchange = new Courier("").begin(url(echo.getAddress().getPort()), SMALL)) {
            assertThatThrownBy(() -> exchange.reply(LONG))
                    .isInstanceOf(IOException.class)
                    .hasMessageContaining("401");
        }
    }

    @Test
    void aNodeThatDoesNotReadHoldsUpNoCaller() throws IOException {
        try (ServerSocket deaf = listen();
                Exchange exchange = courier.begin(url(deaf.getLocalPort()), new byte[32 << 20])) {
            assertThat(exchange.awaitReply(SHORT)).isFalse();
        }
    }

    @Test
    void aNodeThatHangsUpEndsTheWait() throws IOException {
        try (ServerSocket node = listen();
                Exchange exchange = courier.begin(url(node.getLocalPort()), SMALL);
                Socket call = node.accept()) {
            assertThat(exchange.awaitReply(SHORT)).isFalse();
            call.shutdownOutput();
            assertThat(exchange.awaitReply(LONG)).isTrue();
            assertThatThrownBy(() -> exchange.reply(LONG)).isInstanceOf(IOException.class);
        }
    }

    @Test
    void aCancelledCallClosesItsConnection() throws IOException {
        try (ServerSocket node = listen()) {
            CompletableFuture<byte[]> reply = courier.post(url(node.getLocalPort()), SMALL, LONG, body -> body);
            try (Socket call = node.accept()) {
                call.setSoTimeout(5_000);
                assertThat(call.getInputStream().read()).isEqualTo('P');
                reply.cancel(true);
                assertThatThrownBy(() -> call.getInputStream().readAllBytes()).hasMessageContaining("reset");
            }
        }
    }

    private void echo(HttpExchange call) throws IOException {
        callers.add(call.getRemoteAddress().getPort());
        byte[] body = call.getRequestBody().readAllBytes();
        boolean hasKey = "Bearer secret".equals(call.getRequestHeaders().getFirst("Authorization"));
        call.sendResponseHeaders(hasKey ? 200 : 401, body.length);
        call.getResponseBody().write(body);
        call.close();
    }

    private static ServerSocket listen() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }

    private static String url(int port) {
        return "http://127.0.0.1:" + port + "/cluster/Echo";
    }
}
