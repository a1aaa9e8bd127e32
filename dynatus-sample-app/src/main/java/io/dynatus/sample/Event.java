package io.dynatus.sample;

import java.time.Instant;

/** Something that happened. */
public record Event(String id, String type, String message, Instant createdAt) {}
