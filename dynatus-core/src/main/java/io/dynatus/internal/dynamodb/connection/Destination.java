package io.dynatus.internal.dynamodb.connection;

import java.net.URI;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.awscore.AwsServiceClientConfiguration;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.regions.Region;

/**
 * Where a client sends its calls, as far as it tells.
 *
 * @param emulator what the user says of it, in place of the guess
 */
public record Destination(
        @Nullable URI endpoint,
        @Nullable String region,
        @Nullable Boolean emulator) {

    private static final Pattern AWS =
            Pattern.compile("(?i).*\\.(amazonaws\\.(com|com\\.cn|eu)|aws|amazonwebservices\\.[a-z.]+|gov)\\.?");
    private static final Pattern THIS_MACHINE = Pattern.compile("(?i)localhost(\\..*)?|127\\.[\\d.]+|\\[::1]");

    public Destination(@Nullable URI endpoint, @Nullable String region) {
        this(endpoint, region, null);
    }

    public Destination takenForEmulator(@Nullable Boolean stated) {
        return new Destination(endpoint, region, stated);
    }

    public static Destination of(SdkClient client) {
        try {
            if (client.serviceClientConfiguration() instanceof AwsServiceClientConfiguration configuration) {
                Region region = configuration.region();
                return new Destination(
                        configuration.endpointOverride().orElse(null), region == null ? null : region.id());
            }
        } catch (UnsupportedOperationException wrapperThatDoesNotTell) {
            return new Destination(null, null);
        }
        return new Destination(null, null);
    }

    /** An emulator is on this machine, or speaks plain HTTP on a host that is not AWS's. Anything else may be AWS. */
    public boolean isEmulator() {
        if (emulator != null) {
            return emulator;
        }
        if (endpoint == null) {
            return false;
        }
        // A host with an underscore, as Compose allows, is only in the authority.
        String host = Objects.toString(endpoint.getHost(), Objects.toString(endpoint.getAuthority(), ""));
        return !AWS.matcher(host).matches()
                && (THIS_MACHINE.matcher(host).matches() || "http".equalsIgnoreCase(endpoint.getScheme()));
    }

    @Override
    public String toString() {
        if (endpoint != null) {
            return endpoint.toString().replaceFirst("//[^/]*@", "//");
        }
        return region == null ? "the client's endpoint" : "the AWS endpoint of " + region;
    }
}
