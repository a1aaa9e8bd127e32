package io.dynatus.sample;

import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@DynamoTest
class SeedEventTypesTest {
    @Test
    @DataSet("fixtures/event_types.yaml")
    @ExpectedDataSet("expected/seeded.yaml")
    void addsMissingTypesAndKeepsCounts(@Autowired DynamoTester tester) {
        tester.runChange(SeedEventTypes.class);
    }
}
