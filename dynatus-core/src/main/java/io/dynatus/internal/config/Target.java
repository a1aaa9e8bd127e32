package io.dynatus.internal.config;

import io.dynatus.internal.dynamodb.connection.Destination;
import io.dynatus.internal.planning.plan.AllowedChanges;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** A target system: its client and its options. The first of a run also has the options of the whole run. */
public record Target(String id, DynamoDbAsyncClient client, Options options) {
    public static final String DEFAULT_ID = "default";

    public <T> T get(Option<T> option) {
        return options.get(option);
    }

    public <T> @Nullable T orNull(Option<T> option) {
        return options.orNull(option);
    }

    public <T> Target with(Option<T> option, T value) {
        return new Target(id, client, options.with(option, value));
    }

    public Destination destination() {
        return Destination.of(client).takenForEmulator(orNull(TargetOptions.EMULATOR));
    }

    /** What the table with this declared name may undergo, among those declared here and in other targets. */
    public AllowedChanges allowed(String table, Collection<String> declared, Collection<String> elsewhere) {
        return TableOptions.allowed(options, id, table, declared, elsewhere);
    }

    public String tableName(String declared) {
        return get(TargetOptions.PREFIX) + declared + get(TargetOptions.SUFFIX);
    }
}
