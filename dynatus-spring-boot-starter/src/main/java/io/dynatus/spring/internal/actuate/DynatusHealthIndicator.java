package io.dynatus.spring.internal.actuate;

import io.dynatus.Dynatus;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;

/** The latest sync as a health status. It makes no call. */
public record DynatusHealthIndicator(Dynatus dynatus) implements HealthIndicator {
    @Override
    public Health health() {
        SyncHealth health = SyncHealth.of(dynatus);
        return Health.status(health.status()).withDetails(health.details()).build();
    }
}
