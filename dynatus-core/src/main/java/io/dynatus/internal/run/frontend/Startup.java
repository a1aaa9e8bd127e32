package io.dynatus.internal.run.frontend;

import io.dynatus.Dynatus;
import io.dynatus.internal.config.Target;
import io.dynatus.internal.dynamodb.connection.Endpoints;
import io.dynatus.internal.input.definition.EntityClasses;
import io.dynatus.internal.input.sdk.NewerMember;
import io.dynatus.internal.input.sdk.SdkVersions;
import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.run.Declarations;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** For a front end before the run, or after its start has failed. Nothing here makes a call. */
public final class Startup {
    public static final String DEFAULT_LOCATION = Definitions.DEFAULT_LOCATION;

    /** What is wrong with the versions of the SDK, and what to do. */
    public record SdkFault(String description, String remedy) {}

    private Startup() {}

    public static Optional<SdkFault> sdkFault(Throwable failure) {
        return SdkVersions.mayExplain(failure)
                ? SdkVersions.current().fault().map(fault -> new SdkFault(fault, SdkVersions.remedy()))
                : Optional.empty();
    }

    /** The physical names of the tables that these settings declare. It throws if a file is at fault. */
    public static List<String> tableNames(Consumer<Dynatus.Builder> settings) {
        DynamoDbAsyncClient none = Endpoints.noClient(null);
        Dynatus.Builder builder = Dynatus.builder(none);
        settings.accept(builder);
        Target target = new Target(Target.DEFAULT_ID, none, BuilderAccess.options(builder));
        return Declarations.read(target).stream()
                .map(spec -> target.tableName(spec.name()))
                .toList();
    }

    /** For a native image: the mapped classes in a package and below. */
    public static List<Class<?>> entities(String packageName, ClassLoader loader) {
        return EntityClasses.mapped(packageName, loader);
    }

    /** For a native image: the SDK's enums that are reached by name. */
    public static Collection<String> enums() {
        return NewerMember.ENUMS.values();
    }
}
