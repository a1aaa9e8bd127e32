package io.dynatus.testing;

import java.util.List;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Supplies fixtures from somewhere other than files. In a Spring test, make it a bean. */
@FunctionalInterface
public interface FixtureLoader {
    /** Returns the items of the named fixture, by the declared names of their tables. */
    Map<String, List<Map<String, AttributeValue>>> load(String name);
}
