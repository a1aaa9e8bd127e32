package io.dynatus.internal.testing;

import io.dynatus.DynatusException;
import io.dynatus.embedded.EmbeddedDynamo;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.dynamodb.connection.AsyncHttp;
import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import java.net.URI;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** The engines and clients that tests share. Each is started once, and lasts as long as the JVM. */
public final class Engines {
    private static final Map<URI, DynamoDbAsyncClient> CLIENTS = new ConcurrentHashMap<>();
    private static @Nullable URI embedded;

    private Engines() {}

    public static URI withoutContainers() {
        String given =
                System.getProperty("dynatus.test.endpoint", Objects.toString(System.getenv(Endpoints.VARIABLE), ""));
        if (!given.isBlank()) {
            return Endpoints.parse("dynatus.test.endpoint or " + Endpoints.VARIABLE, given);
        }
        try {
            return embedded(null);
        } catch (NoClassDefFoundError e) {
            throw new DynatusException(
                    "There is no engine to test against. Add io.dynatus:dynatus-embedded to the test classpath, set "
                            + Endpoints.VARIABLE + ", or give the tester an endpoint.",
                    e);
        }
    }

    /** Always in memory. */
    public static synchronized URI embedded(@Nullable Path executable) {
        if (embedded == null) {
            embedded = EmbeddedDynamo.builder().executable(executable).start().endpoint();
        }
        return embedded;
    }

    /** The JVM's one client for this emulator. */
    public static DynamoDbAsyncClient client(URI endpoint) {
        requireEmulator(new Destination(endpoint, null));
        return CLIENTS.computeIfAbsent(
                endpoint, address -> AsyncHttp.build(Endpoints.local(address, DynamoDbAsyncClient.builder())));
    }

    /** What the user calls AWS is taken for it, unless it is the engine of this JVM. */
    static synchronized void requireEmulator(Target target) {
        Destination guessed = Destination.of(target.client());
        requireEmulator(guessed);
        if (!target.destination().isEmulator() && !Endpoints.same(embedded, guessed.endpoint())) {
            throw new DynatusException("Tests delete items, and dynatus.emulator=false says that " + guessed
                    + " is AWS. Use another endpoint, or unset the property for tests.");
        }
    }

    public static void requireEmulator(Destination destination) {
        if (!destination.isEmulator()) {
            throw new DynatusException("Tests delete items, so they run only on a local emulator, and " + destination
                    + " may be AWS. Use an endpoint on this machine, or a plain HTTP one.");
        }
    }
}
