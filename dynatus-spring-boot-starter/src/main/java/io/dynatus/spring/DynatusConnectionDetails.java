package io.dynatus.spring;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.service.connection.ConnectionDetails;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;

/**
 * Where the client that Dynatus supplies connects to. A bean of this type, or a {@code @ServiceConnection} container,
 * replaces the properties. Inject it to point a client of your own at the same place, such as an emulator, for which it gives a region and credentials too.
 */
public interface DynatusConnectionDetails extends ConnectionDetails {
    /** Returns the endpoint, or null for the SDK's default. */
    @Nullable
    URI getEndpoint();

    /** Returns the region, or null for the SDK's default. */
    default @Nullable String getRegion() {
        return null;
    }

    /** Returns the credentials, or null for the SDK's default. */
    default @Nullable AwsCredentialsProvider getCredentialsProvider() {
        return null;
    }
}
