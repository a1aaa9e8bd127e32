package io.dynatus.spring.shelter;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.Dynatus;
import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import io.dynatus.testing.ExpectedDataSet;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.FilterType;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

@DynamoTest(
        properties = {
            "dynatus.endpoint=http://127.0.0.1:1",
            "dynatus.embedded.path=/never/used",
            "dynatus.mode=validate",
            "dynatus.change-locations=classpath:pet-changes/",
            "dynatus.seed.locations=classpath:no/such/seeds"
        },
        includeFilters = @ComponentScan.Filter(type = FilterType.ASSIGNABLE_TYPE, classes = Adoptions.class))
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SliceTest {
    @Autowired
    DynamoDbClient client;

    @Autowired
    DynamoTester tester;

    @Test
    @Order(1)
    @DataSet("fixtures/pets.json")
    @ExpectedDataSet("adopted")
    void runsAChangeWithBeans() {
        tester.runChange(Shelter.AdoptRex.class);
    }

    @Test
    @Order(1)
    @DataSet("fixtures/pets.json")
    @ExpectedDataSet("adopted")
    void runsAFileByItsId() {
        tester.runChange("adopt-by-file");
    }

    @Test
    @Order(1)
    @DataSet("fixtures/pets.json")
    @ExpectedDataSet("adopted")
    void runsAClassByItsId() {
        tester.runChange("adopt-rex");
    }

    @Test
    @Order(2)
    @DataSet(value = "stray", entity = Owner.class)
    void makesAnEntitysTable(@Autowired DynamoDbEnhancedClient enhanced) {
        assertThat(enhanced.table("owner", TableSchema.fromClass(Owner.class))
                        .scan()
                        .items())
                .extracting(Owner::getId)
                .containsExactly("rex");
    }

    @Test
    @Order(3)
    void startsEmptyWithNothingLeftOver(@Autowired Dynatus dynatus) {
        assertThat(client.scan(scan -> scan.tableName("pets")).items()).isEmpty();
        assertThat(client.listTables().tableNames()).doesNotContain("owner", "dynatus_history");
        assertThat(dynatus.report().orElseThrow().changes()).isEmpty();
    }

    @Nested
    @DataSet("stray")
    class Inner {
        @Test
        void sharesTheContext(@Autowired DynamoDbClient inner) {
            assertThat(inner).isSameAs(client);
            assertThat(client.scan(scan -> scan.tableName("pets")).count()).isEqualTo(1);
        }
    }
}
