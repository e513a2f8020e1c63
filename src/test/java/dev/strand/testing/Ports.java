package dev.strand.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Loopback ports for processes that bind them later, and again after a restart. Tests run in several JVMs, so each
 * claims a block of ports by listening on its first, and gives out the others once.
 */
public final class Ports {

    private static final int FIRST = 20_000;

    /** Outgoing connections take their ports from above this. */
    private static final int END = 32_000;

    private static final int BLOCK = 1_000;
    private static final Ports OURS = new Ports();

    private final ServerSocket claim;
    private int given;

    Ports() {
        claim = IntStream.iterate(FIRST, port -> port < END, port -> port + BLOCK)
                .mapToObj(Ports::listen)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("Every block of ports is claimed."));
    }

    public static int one() {
        return OURS.take(1).get(0);
    }

    /** Ascending. */
    public static List<Integer> some(int count) {
        return OURS.take(count);
    }

    synchronized List<Integer> take(int count) {
        return IntStream.generate(this::next)
                .filter(Ports::isFree)
                .limit(count)
                .boxed()
                .toList();
    }

    void release() throws IOException {
        claim.close();
    }

    private int next() {
        if (++given == BLOCK) {
            throw new IllegalStateException("The block of ports is used up.");
        }
        return claim.getLocalPort() + given;
    }

    private static Optional<ServerSocket> listen(int port) {
        try {
            return Optional.of(new ServerSocket(port, 1, InetAddress.getLoopbackAddress()));
        } catch (IOException taken) {
            return Optional.empty();
        }
    }

    private static boolean isFree(int port) {
        try (ServerSocket socket = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return socket.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
