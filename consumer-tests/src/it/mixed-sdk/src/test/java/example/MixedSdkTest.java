package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@SpringBootApplication
@ExtendWith(OutputCaptureExtension.class)
class MixedSdkTest {
    @Test
    void theFailureNamesTheVersionsAndTheBom(CapturedOutput output) {
        assertThatThrownBy(() -> SpringApplication.run(MixedSdkTest.class, "--dynatus.embedded.enabled=true"));

        assertThat(output)
                .contains("APPLICATION FAILED TO START", "(dynamodb", "2.40.2 (", "software.amazon.awssdk:bom");
    }
}
