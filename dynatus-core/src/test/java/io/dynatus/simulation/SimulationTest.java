package io.dynatus.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** {@code -Dsimulations=N} runs more seeds, and {@code -DfirstSimulation=N} others. */
class SimulationTest {
    static LongStream seeds() {
        long first = Long.getLong("firstSimulation", 1);
        return LongStream.range(first, first + Long.getLong("simulations", 10));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noRunOfOrdinaryEventsBreaksARule(long seed) {
        try (Simulation simulation = new Simulation(seed)) {
            List<String> broken = simulation.run();

            assertThat(broken)
                    .withFailMessage(() ->
                            "Seed " + seed + " broke " + broken + " after:\n" + String.join("\n", simulation.story))
                    .isEmpty();
        }
    }
}
