package io.dynatus.spring.test;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.net.URL;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.SocketFactory;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One loopback port that leads to the engine of the running test. A static client needs it, since it is built before
 * the engine is chosen and keeps its endpoint when a later test uses another engine.
 */
final class Relay {
    private static final Logger LOG = LoggerFactory.getLogger(Relay.class);

    private final Set<Socket> callers = ConcurrentHashMap.newKeySet();
    private @Nullable ServerSocket server;
    private volatile @Nullable URI engine;

    /** Opens the port on first use. It lasts as long as the JVM. */
    synchronized String address() {
        if (server == null) {
            try {
                ServerSocket opened = new ServerSocket(0, 0, InetAddress.getByAddress(new byte[] {127, 0, 0, 1}));
                inBackground(() -> accept(opened));
                server = opened;
            } catch (IOException e) {
                throw new UncheckedIOException(
                        "Cannot open a loopback port for the test's default DynamoDB clients", e);
            }
        }
        return "http://127.0.0.1:" + server.getLocalPort();
    }

    /** Connections to the previous engine are closed, and the SDK opens new ones. */
    synchronized void leadTo(URI endpoint) {
        if (!endpoint.equals(engine)) {
            engine = endpoint;
            callers.forEach(Relay::close);
        }
    }

    private void accept(ServerSocket port) {
        try {
            while (true) {
                Socket caller = port.accept();
                callers.add(caller);
                inBackground(() -> serve(caller));
            }
        } catch (IOException e) {
            LOG.warn("Default DynamoDB clients no longer reach the test engine: {}", e.toString());
            close(port);
        }
    }

    private void serve(Socket caller) {
        URI target = engine;
        try (caller) {
            if (target == null) {
                LOG.warn(
                        "A default DynamoDB client was called before the test's context had started an engine. Call it later, such as in @BeforeEach.");
                return;
            }
            URL url = target.toURL();
            SocketFactory sockets =
                    url.getProtocol().equals("https") ? SSLSocketFactory.getDefault() : SocketFactory.getDefault();
            try (Socket upstream =
                    sockets.createSocket(url.getHost(), url.getPort() < 0 ? url.getDefaultPort() : url.getPort())) {
                inBackground(() -> copy(upstream, caller));
                copy(caller, upstream);
            }
        } catch (IOException e) {
            LOG.warn("A default DynamoDB client could not reach the test engine: {}", e.toString());
        } finally {
            callers.remove(caller);
        }
    }

    private static void copy(Socket from, Socket to) {
        try (to) {
            to.setTcpNoDelay(true);
            from.getInputStream().transferTo(to.getOutputStream());
        } catch (IOException e) {
            LOG.trace("A connection ended", e);
        }
    }

    private static void close(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            LOG.trace("A connection had ended already", e);
        }
    }

    private static void inBackground(Runnable work) {
        Thread thread = new Thread(work, "dynatus-test-relay");
        thread.setDaemon(true);
        thread.start();
    }
}
