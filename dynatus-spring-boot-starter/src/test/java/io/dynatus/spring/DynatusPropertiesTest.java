package io.dynatus.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.config.Options;
import io.dynatus.internal.run.frontend.BuilderAccess;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import tools.jackson.databind.json.JsonMapper;

class DynatusPropertiesTest {
    @Test
    void everyOptionIsAPropertyWithTheSameDefault() {
        DynatusProperties unset = new Binder().bindOrCreate("dynatus", DynatusProperties.class);
        List<String> known = new JsonMapper()
                .readTree(Path.of("target/classes/META-INF/spring-configuration-metadata.json"))
                .get("properties")
                .findValuesAsString("name");

        Options.properties().forEach(option -> {
            String name = option.property();
            assertThat(known).contains("dynatus." + name);
            assertThat(Optional.ofNullable(DynatusProperties.valuesOf(unset).get(name)))
                    .as(name)
                    // An application lives on after its start, and a program that uses the builder may not.
                    .isEqualTo(
                            name.equals("wait-for-recheck")
                                    ? Optional.of(false)
                                    : Optional.ofNullable(option.fallback()));
        });
    }

    @Test
    void everyOptionOfATableIsAProperty() {
        assertThat(DynatusProperties.TableProperties.class.getRecordComponents())
                .extracting(member -> DataObjectPropertyName.toDashedForm(member.getName()))
                .containsExactlyInAnyOrderElementsOf(BuilderAccess.tableTypes().keySet());
    }
}
