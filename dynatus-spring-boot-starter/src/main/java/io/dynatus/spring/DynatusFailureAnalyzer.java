package io.dynatus.spring;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.env.Environment;

/** Shows a failed start without a stack trace. */
final class DynatusFailureAnalyzer extends AbstractFailureAnalyzer<StartFailure> implements Ordered {
    private final @Nullable Environment environment;

    DynatusFailureAnalyzer(@Nullable Environment environment) {
        this.environment = environment;
    }

    @Override
    protected FailureAnalysis analyze(Throwable root, StartFailure failure) {
        List<String> profiles = environment == null ? List.of() : List.of(environment.getActiveProfiles());
        return new FailureAnalysis(
                failure.description,
                failure.action
                        + (profiles.isEmpty() ? "" : " The active profiles are " + String.join(", ", profiles) + "."),
                failure);
    }

    /** Ahead of the analyzers for whatever caused it, which know nothing of the sync. */
    @Override
    public int getOrder() {
        return 0;
    }
}
