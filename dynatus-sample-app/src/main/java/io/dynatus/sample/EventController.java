package io.dynatus.sample;

import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class EventController {
    private static final int MOST_NAME = 200;
    private static final int MOST_MESSAGE = 10_000;

    private final EventRepository events;

    record NewEvent(@Nullable String type, @Nullable String message) {}

    EventController(EventRepository events) {
        this.events = events;
    }

    @PostMapping("/events")
    Mono<ResponseEntity<Event>> create(@RequestBody NewEvent body) {
        String message = Objects.toString(body.message(), "");
        if (message.length() > MOST_MESSAGE) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "The message may have " + MOST_MESSAGE + " characters.");
        }
        Event event = new Event(
                UUID.randomUUID().toString(),
                checked(body.type()),
                message,
                Instant.ofEpochMilli(System.currentTimeMillis()));
        return events.save(event)
                .map(saved -> ResponseEntity.created(URI.create("/events/" + saved.id()))
                        .body(saved));
    }

    @GetMapping("/events/{id}")
    Mono<ResponseEntity<Event>> get(@PathVariable String id) {
        Mono<Event> found = id.length() > MOST_NAME ? Mono.empty() : events.find(id);
        return found.map(ResponseEntity::ok)
                .defaultIfEmpty(ResponseEntity.notFound().build());
    }

    @GetMapping("/events")
    Flux<Event> list(@RequestParam String type) {
        return events.findByType(checked(type));
    }

    @GetMapping("/event-types")
    Mono<Map<String, Long>> counts() {
        return events.countByType();
    }

    private static String checked(@Nullable String type) {
        if (type == null || type.isBlank() || type.length() > MOST_NAME) {
            throw new ResponseStatusException(
                    HttpStatus.BAD_REQUEST, "The type must have 1 to " + MOST_NAME + " characters.");
        }
        return type;
    }
}
