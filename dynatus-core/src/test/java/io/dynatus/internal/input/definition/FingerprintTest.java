package io.dynatus.internal.input.definition;

import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.shape.Definitions;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.support.Table;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static String of(Table table) {
        Definitions definitions = new Definitions(Inputs.NONE);
        definitions.addCode(table.definition());
        return Fingerprint.of(definitions.tables().get(0));
    }

    @Test
    void itIsTheSameInEveryRelease() {
        assertThat(of(table("users", "id:S")
                        .index("by-a", "a:S")
                        .ttl("expires")
                        .recovery(7)
                        .tag("k", "v")))
                .isEqualTo("11fbddf5b9730e36");
    }

    @Test
    void orderCountsOnlyInKeys() {
        assertThat(of(table("users", "id:S")
                        .index("by-a", "a:S")
                        .index("by-b", "b:S")
                        .tag("x", "1")
                        .tag("y", "2")))
                .isEqualTo(of(table("people", "id:S")
                        .index("by-b", "b:S")
                        .index("by-a", "a:S")
                        .tag("y", "2")
                        .tag("x", "1")));
        assertThat(of(table("users", "a:S", "b:S"))).isNotEqualTo(of(table("users", "b:S", "a:S")));
    }
}
