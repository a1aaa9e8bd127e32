package io.dynatus.spring.shelter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.ClassSelector;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs test classes in parallel, as a user's build would. */
record Scenarios(long passed, List<String> failures) {
    static Scenarios run(Class<?>... classes) {
        EngineExecutionResults results = EngineTestKit.engine("junit-jupiter")
                .configurationParameters(Map.of(
                        "junit.jupiter.execution.parallel.enabled",
                        "true",
                        "junit.jupiter.execution.parallel.mode.default",
                        "concurrent",
                        "junit.jupiter.execution.parallel.config.dynamic.factor",
                        "8"))
                .selectors(Arrays.stream(classes)
                        .map(DiscoverySelectors::selectClass)
                        .toArray(ClassSelector[]::new))
                .execute();
        return new Scenarios(
                results.testEvents().succeeded().count(),
                results.allEvents().failed().stream()
                        .map(event -> messages(event.getRequiredPayload(TestExecutionResult.class)
                                .getThrowable()
                                .orElseThrow()))
                        .toList());
    }

    private static String messages(Throwable thrown) {
        return thrown.getCause() == null ? thrown.toString() : thrown.getMessage() + "\n" + messages(thrown.getCause());
    }
}
