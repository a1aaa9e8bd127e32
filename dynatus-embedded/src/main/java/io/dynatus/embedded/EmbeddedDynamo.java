package io.dynatus.embedded;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A running dynoxide process on a loopback port. It ends, and its temporary files go, when it is closed or when
 * this JVM exits or is killed. It accepts any region and any credentials.
 *
 * <pre>{@code
 * try (EmbeddedDynamo engine = EmbeddedDynamo.start()) {
 *     URI endpoint = engine.endpoint();
 * }
 * }</pre>
 */
public final class EmbeddedDynamo implements AutoCloseable {

    private static final String HOST = "127.0.0.1";
    private static final int PORT_ATTEMPTS = 5;
    private static final Duration START_LIMIT = Duration.ofSeconds(20);

    private final Workspace workspace;
    private final URI endpoint;

    private EmbeddedDynamo(Workspace workspace, int port) {
        this.workspace = workspace;
        this.endpoint = URI.create("http://" + HOST + ":" + port);
    }

    /** Starts the bundled engine with its data in memory. */
    public static EmbeddedDynamo start() {
        return builder().start();
    }

    /** Returns a builder, for data on disk or another binary. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the address to give a client as its endpoint override. */
    public URI endpoint() {
        return endpoint;
    }

    /** Stops the engine and removes its temporary files. Data kept through {@link Builder#path} stays. */
    @Override
    public void close() {
        workspace.close();
    }

    /** Options for an engine. */
    public static final class Builder {

        private @Nullable Path path;
        private @Nullable Path executable;

        private int port;

        private Builder() {}

        /** Listens on this loopback port. The default, 0, is any free one. */
        public Builder port(int port) {
            if (port < 0 || port > 65_535) {
                throw new IllegalArgumentException("A port is a number from 0 to 65535.");
            }
            this.port = port;
            return this;
        }

        /** Keeps data in this file, or in {@code dynoxide.db} inside it if it is a folder. Null means in memory. */
        public Builder path(@Nullable Path path) {
            this.path = path;
            return this;
        }

        /** Runs this dynoxide binary. Null means the bundled one. */
        public Builder executable(@Nullable Path executable) {
            this.executable = executable;
            return this;
        }

        /**
         * Starts the engine and waits until it answers.
         *
         * @throws IllegalStateException if there is no binary for this platform, or it does not start
         */
        public EmbeddedDynamo start() {
            Workspace workspace = new Workspace();
            try {
                Path binary = executable != null
                        ? executable
                        : Binary.forThisMachine().unpackInto(workspace.folder());
                return new EmbeddedDynamo(workspace, launch(workspace, binary));
            } catch (IOException | UncheckedIOException e) {
                workspace.close();
                throw new IllegalStateException(
                        "The embedded engine could not be started: " + e.getMessage()
                                + ". If the temporary folder forbids running programs, set java.io.tmpdir. "
                                + Binary.ALTERNATIVES,
                        e);
            } catch (InterruptedException e) {
                workspace.close();
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while starting the embedded engine.", e);
            } catch (RuntimeException e) {
                workspace.close();
                throw e;
            }
        }

        /** dynoxide does not tell which port it took for port 0, so we pick one, and pick again on a clash. */
        private int launch(Workspace workspace, Path binary) throws IOException, InterruptedException {
            for (int attempt = 0; attempt < PORT_ATTEMPTS; attempt++) {
                int port = freePort(this.port);
                Process process = workspace.run(command(binary, port));
                long deadline = System.nanoTime() + START_LIMIT.toNanos();
                while (process.isAlive()) {
                    if (answers(port) && process.isAlive()) {
                        return port;
                    }
                    if (System.nanoTime() - deadline > 0) {
                        throw new IllegalStateException(binary + " did not answer within " + START_LIMIT.toSeconds()
                                + " s. Its output: " + workspace.output());
                    }
                    Thread.sleep(5);
                }
            }
            throw new IllegalStateException(binary + " exited at once. Its output: " + workspace.output());
        }

        private List<String> command(Path binary, int port) throws IOException {
            List<String> command =
                    new ArrayList<>(List.of(binary.toString(), "serve", "--host", HOST, "--port", "" + port));
            if (path != null) {
                Path file = (Files.isDirectory(path) ? path.resolve("dynoxide.db") : path).toAbsolutePath();
                Path folder = file.getParent();
                if (folder != null && !Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                command.addAll(List.of("--db-path", file.toString()));
            }
            return command;
        }

        private static InetAddress loopback() throws IOException {
            return InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
        }

        private static int freePort(int wanted) throws IOException {
            try (ServerSocket socket = new ServerSocket(wanted, 1, loopback())) {
                return socket.getLocalPort();
            } catch (BindException e) {
                throw new IllegalStateException(
                        "The port " + wanted + " cannot be used (" + e.getMessage() + "). Choose another.", e);
            }
        }

        private static boolean answers(int port) {
            try (Socket socket = new Socket()) {
                socket.connect(new InetSocketAddress(loopback(), port), 500);
                socket.setSoTimeout(500);
                socket.getOutputStream().write("GET / HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.US_ASCII));
                return new String(socket.getInputStream().readNBytes(12), StandardCharsets.US_ASCII).endsWith(" 200");
            } catch (IOException notYet) {
                return false;
            }
        }
    }
}
