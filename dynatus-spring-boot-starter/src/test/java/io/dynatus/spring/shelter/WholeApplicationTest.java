package io.dynatus.spring.shelter;

import io.dynatus.spring.test.AutoConfigureDynamo;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.ExpectedDataSet;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
@AutoConfigureDynamo
class WholeApplicationTest {
    @Test
    @DataSet("pets")
    @ExpectedDataSet("adopted")
    void hasTheSameTablesAndFixtures(@Autowired Adoptions adoptions) {
        adoptions.adopt("rex");
    }
}
