package dev.strand.jar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Clients that stall, hang up, or are still reading when the server is stopped. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ConnectionsIT {

    private static final int LARGE = 2 << 20;

    /** Its reply is more than the sockets hold, so the server waits for the client to read. */
    private static final String LONG_SEARCH = "GET /api/indexes/large/search HTTP/1.1\r\nHost: localhost\r\n\r\n";

    private static StrandProcess strand;
    private static Client client;

    @BeforeAll
    static void start(@TempDir Path data) throws IOException {
        strand = new StrandProcess(data);
        client = strand.client();
        RemoteIndex index = new RemoteIndex(client, "/api/indexes/large");
        index.configure("{'fields':{'title':1}}").expect(201);
        for (int id = 0; id < 10; id++) {
            index.add("{\"padding\":\"" + "x".repeat(LARGE) + "\"}").expect(201);
        }
    }

    @AfterAll
    static void stop() {
        strand.close();
    }

    @Test
    @Order(1)
    void uploadsThatStallOrTrickleLoseTheirPlacesAndASlowOneKeepsIts() {
        RemoteIndex index = new RemoteIndex(client, "/api/indexes/slow");
        String batch = "[{}" + " ".repeat(LARGE) + "]";
        List<CompletableFuture<String>> stalled = Stream.of(25_000, 7_000, 200)
                .map(millis -> inBackground(() -> upload(1, millis, Integer.MAX_VALUE)))
                .toList();
        CompletableFuture<String> slow = inBackground(() -> upload(2_000, 1_000, 22));
        await().pollDelay(Duration.ofSeconds(2)).until(() -> index.add(batch).status() == 429);

        for (CompletableFuture<String> reply : stalled) {
            assertThat(reply)
                    .succeedsWithin(Duration.ofMinutes(1))
                    .asString()
                    .contains("HTTP/1.1 408", "request_timeout", "stalled");
        }

        assertThat(slow).succeedsWithin(Duration.ofMinutes(1)).asString().contains("HTTP/1.1 20");
        index.add(batch).expect(200);
    }

    @Test
    @Order(2)
    void aClientThatHangsUpIsNoError() throws IOException {
        for (String request : List.of(
                LONG_SEARCH,
                LONG_SEARCH.replace("search", "documents"),
                "POST /api/indexes/large/search HTTP/1.1\r\nHost: localhost\r\nContent-Length: 9\r\n\r\n{")) {
            try (Socket socket = send(request)) {
                socket.shutdownOutput();
                assertThat(socket.getInputStream().read()).isEqualTo('H');
                socket.setSoLinger(true, 0);
            }
        }

        await().during(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(strand.log()).doesNotContain("ERROR", "\tat "));
    }

    @Test
    @Order(3)
    void aSearchUnderWayIsFinishedBeforeTheServerStops() throws IOException {
        try (Socket socket = send(LONG_SEARCH)) {
            assertThat(socket.getInputStream().read()).isEqualTo('H');

            strand.signal("TERM");

            await().during(Duration.ofSeconds(2))
                    .untilAsserted(() -> assertThat(strand.log())
                            .contains("Commencing graceful shutdown")
                            .doesNotContain("Graceful shutdown complete"));
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .hasSizeGreaterThan(10 * LARGE)
                    .endsWith("}\r\n0\r\n\r\n");
        }
    }

    /**
     * Sends that many pieces of a large body with pauses between, then the rest. Returns the reply, whenever it comes.
     */
    private static String upload(int pieceBytes, int pauseMillis, int pieces) throws IOException {
        String head = "POST /api/indexes/slow/documents HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n"
                + "Content-Type: application/json\r\nContent-Length: " + (LARGE + 2) + "\r\n\r\n{}";
        try (Socket socket = send(head)) {
            socket.setSoTimeout(pauseMillis);
            for (int piece = 0; piece < pieces; piece++) {
                try {
                    byte[] reply = new byte[2_000];
                    return new String(reply, 0, socket.getInputStream().read(reply), UTF_8);
                } catch (SocketTimeoutException noReplyYet) {
                    socket.getOutputStream().write(" ".repeat(pieceBytes).getBytes(UTF_8));
                }
            }
            socket.getOutputStream()
                    .write(" ".repeat(LARGE - pieces * pieceBytes).getBytes(UTF_8));
            socket.setSoTimeout(0);
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static Socket send(String request) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), client.port());
        socket.getOutputStream().write(request.getBytes(UTF_8));
        return socket;
    }

    private static CompletableFuture<String> inBackground(Callable<String> work) {
        CompletableFuture<String> result = new CompletableFuture<>();
        new Thread(() -> {
                    try {
                        result.complete(work.call());
                    } catch (Exception failure) {
                        result.completeExceptionally(failure);
                    }
                })
                .start();
        return result;
    }
}
