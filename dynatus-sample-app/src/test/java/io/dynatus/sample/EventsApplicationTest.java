package io.dynatus.sample;

import io.dynatus.spring.test.AutoConfigureDynamo;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.WebTestClient;

@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT, properties = "server.address=127.0.0.1")
@AutoConfigureDynamo
class EventsApplicationTest {
    private final WebTestClient http;

    EventsApplicationTest(@LocalServerPort int port) {
        http = WebTestClient.bindToServer()
                .baseUrl("http://127.0.0.1:" + port)
                .responseTimeout(Duration.ofSeconds(30))
                .build();
    }

    private WebTestClient.ResponseSpec post(String json) {
        return http.post()
                .uri("/events")
                .contentType(MediaType.APPLICATION_JSON)
                .bodyValue(json)
                .exchange();
    }

    @Test
    void postsAnEventAndGetsItBack() {
        Event event = post("{\"type\": \"signup\", \"message\": \"hello\"}")
                .expectStatus()
                .isCreated()
                .expectBody(Event.class)
                .returnResult()
                .getResponseBody();

        http.get()
                .uri("/events/" + event.id())
                .exchange()
                .expectBody(Event.class)
                .isEqualTo(event);
        http.get()
                .uri("/events?type=signup")
                .exchange()
                .expectBodyList(Event.class)
                .isEqualTo(List.of(event));
        http.get().uri("/event-types").exchange().expectBody().json("{\"signup\": 1}");
    }

    @Test
    void refusesWhatItCannotServe() {
        http.get().uri("/events/unknown").exchange().expectStatus().isNotFound();
        post("{\"message\": \"no type\"}").expectStatus().isBadRequest();
    }

    @Test
    void exposesTheReport() {
        http.get().uri("/actuator/dynatus").exchange().expectBody().json("{\"sync\": true, \"count\": 2}");
    }
}
