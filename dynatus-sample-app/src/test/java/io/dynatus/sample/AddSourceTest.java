package io.dynatus.sample;

import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@DynamoTest
class AddSourceTest {
    @Test
    @DataSet("fixtures/events.json")
    @ExpectedDataSet(value = "expected/sourced.yaml", ignore = "createdAt")
    void givesEveryEventASource(@Autowired DynamoTester tester) {
        tester.runChange(AddSource.class);
    }
}
