package io.dynatus.spring.internal;

import io.dynatus.internal.run.frontend.Startup;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.Ordered;

/** Explains a start that failed because of the versions of the AWS SDK. */
final class SdkFailureAnalyzer implements FailureAnalyzer, Ordered {
    @Override
    public @Nullable FailureAnalysis analyze(Throwable failure) {
        return Startup.sdkFault(failure)
                .map(fault -> new FailureAnalysis(
                        fault.description() + "\n\n    " + NestedExceptionUtils.getMostSpecificCause(failure),
                        fault.remedy(),
                        failure))
                .orElse(null);
    }

    /** Ahead of the analyzers for a failed sync and for a missing method, which know only the symptom. */
    @Override
    public int getOrder() {
        return -1;
    }
}
