package io.dynatus.sample;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.ExpectedDataSet;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;

@DynamoTest
@Import(EventRepository.class)
@DataSet({"fixtures/events.json", "fixtures/event_types.yaml"})
class EventRepositoryTest {
    @Autowired
    EventRepository events;

    @Test
    void listsOneTypeNewestFirst() {
        assertThat(events.findByType("signup").map(Event::id).toIterable()).containsExactly("e3", "e1");
    }

    @Test
    @ExpectedDataSet(value = "expected/saved.yaml", match = ExpectedDataSet.Match.CONTAINS, ignore = "createdAt")
    void savesAndCounts() {
        events.save(new Event("e4", "signup", "fourth", Instant.now())).block();
    }
}
