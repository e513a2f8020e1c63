package dev.strand.testing;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Relays connections from one loopback port to another. While it is cut, bytes vanish and nobody is told. */
public final class Link implements AutoCloseable {

    /** Long enough for nodes to have heard from each other again. */
    private static final Duration LATELY = Duration.ofSeconds(10);

    private final ServerSocket server;
    private final int target;
    private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
    private volatile boolean cut;
    private volatile long mendedAt = System.nanoTime() - LATELY.toNanos();

    public Link(int port, int target) throws IOException {
        this.server = new ServerSocket(port, 100, InetAddress.getLoopbackAddress());
        this.target = target;
        inBackground(this::accept);
    }

    Link(int target) throws IOException {
        this(Ports.one(), target);
    }

    public String address() {
        return "127.0.0.1:" + server.getLocalPort();
    }

    public void cut() {
        cut = true;
    }

    /** Connections that have lost bytes are reset. */
    public void mend() {
        mendedAt = System.nanoTime();
        sockets.forEach(Link::quietlyClose);
        cut = false;
    }

    public boolean wasCutLately() {
        return cut || System.nanoTime() - mendedAt < LATELY.toNanos();
    }

    @Override
    public void close() {
        quietlyClose(server);
        sockets.forEach(Link::quietlyClose);
    }

    private void accept() {
        while (!server.isClosed()) {
            Socket near = null;
            try {
                near = server.accept();
                join(near, new Socket(InetAddress.getLoopbackAddress(), target));
            } catch (IOException targetIsDown) {
                quietlyClose(near);
            }
        }
    }

    private void join(Socket near, Socket far) {
        inBackground(() -> relay(near, far));
        inBackground(() -> relay(far, near));
    }

    private void relay(Socket from, Socket to) {
        sockets.add(from);
        try (from;
                to) {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int count = from.getInputStream().read(buffer);
                    count >= 0;
                    count = from.getInputStream().read(buffer)) {
                to.getOutputStream().write(buffer, 0, cut ? 0 : count);
            }
        } catch (IOException closed) {
            // Either end may go at any time.
        } finally {
            sockets.remove(from);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work);
        thread.setDaemon(true);
        thread.start();
    }

    private static void quietlyClose(Closeable socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException alreadyGone) {
            // That is all that was wanted.
        }
    }
}
