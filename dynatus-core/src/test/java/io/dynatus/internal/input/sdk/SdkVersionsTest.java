package io.dynatus.internal.input.sdk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SdkVersionsTest {
    @Test
    void theSdkThatWeBuildOnHasEveryMember() {
        assertThat(SdkVersions.current().dynamoDb()).isEqualTo(SdkVersions.NEWEST);
        assertThat(SdkVersions.current().fault()).isEmpty();
        assertThat(NewerMember.values()).allMatch(NewerMember::isAvailable);
        assertThat(NewerMember.ENUMS.keySet())
                .allMatch(key -> !NewerMember.valuesOf(key).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"2.25.69,true", "2.9.100,true", "2.25.70,false", "2.100.0,false"})
    void versionsCompareAsNumbers(String version, boolean tooOld) {
        assertThat(new SdkVersions(Map.of("dynamodb", version)).fault().isPresent())
                .isEqualTo(tooOld);
    }

    @Test
    void mixedVersionsAreNamedWithTheBom() {
        assertThat(new SdkVersions(Map.of("dynamodb", "2.59.7", "sdk-core", "2.40.2"))
                        .explanation()
                        .orElseThrow())
                .contains("2.59.7 (dynamodb)", "2.40.2 (sdk-core)", "software.amazon.awssdk:bom");
    }

    @Test
    void onlyTheSdksOwnLinkageErrorsAreBlamedOnIt() {
        assertThat(SdkVersions.mayExplain(
                        new IllegalStateException(new NoClassDefFoundError("software/amazon/awssdk/core/X"))))
                .isTrue();
        assertThat(SdkVersions.mayExplain(new NoClassDefFoundError("com/example/X")))
                .isFalse();
    }
}
