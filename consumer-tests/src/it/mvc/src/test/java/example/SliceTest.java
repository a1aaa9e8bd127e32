package example;

import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@DynamoTest
class SliceTest {
    @Test
    @ExpectedDataSet("notes")
    void runsAChange(@Autowired DynamoTester tester) {
        tester.runChange(Welcome.class);
    }
}
