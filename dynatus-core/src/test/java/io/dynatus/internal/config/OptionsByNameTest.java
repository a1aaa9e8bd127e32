package io.dynatus.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.OnKeyChange;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsByNameTest {
    private static Options with(String name, String text) {
        return OptionsByName.with(Options.DEFAULTS, name, text);
    }

    @Test
    void textsBecomeValues() {
        assertThat(with("lockLease", "2m").get(TargetOptions.LOCK_LEASE)).hasMinutes(2);
        assertThat(with("locations", "file:a, file:b").get(TargetOptions.LOCATIONS))
                .containsExactly("file:a", "file:b");
        assertThat(with("placeholders.AWS::StackName", "x").get(TargetOptions.PLACEHOLDERS))
                .containsEntry("AWS::StackName", "x");
        assertThat(TableOptions.allowed(
                                with("tables[a.b].on-key-change", "Copy"),
                                Target.DEFAULT_ID,
                                "a.b",
                                List.of("a.b"),
                                List.of())
                        .onKeyChange())
                .isEqualTo(OnKeyChange.COPY);
    }

    @ParameterizedTest
    @CsvSource({
        "table-prefx,a,table-prefix",
        "backup,maybe,true or false",
        "on-key-change,drop,recreate",
        "timeout,soon,30s",
        "max-concurrency,0,at least 1"
    })
    void aMistakeNamesTheRemedy(String name, String text, String remedy) {
        assertThatThrownBy(() -> with(name, text))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(remedy);
    }
}
