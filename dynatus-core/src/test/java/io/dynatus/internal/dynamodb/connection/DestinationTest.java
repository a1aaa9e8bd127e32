package io.dynatus.internal.dynamodb.connection;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DestinationTest {
    @ParameterizedTest
    @CsvSource({
        "http://localhost:8000,true",
        "https://127.0.0.1,true",
        "http://[::1]:8000,true",
        "http://dynamo_db:8000,true",
        "http://dynamodb.us-east-1.amazonaws.com,false",
        "https://dynamodb.eu-west-1.api.aws,false",
        "https://dynamo.example.com,false"
    })
    void tellsAnEmulatorFromWhatMayBeAws(URI endpoint, boolean emulator) {
        assertThat(new Destination(endpoint, null).isEmulator()).isEqualTo(emulator);
    }

    @Test
    void neverShowsAPassword() {
        assertThat(new Destination(URI.create("http://me:secret@localhost:1"), null))
                .hasToString("http://localhost:1");
    }
}
