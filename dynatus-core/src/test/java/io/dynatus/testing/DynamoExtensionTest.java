package io.dynatus.testing;

import static io.dynatus.support.Samples.item;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.support.Customer;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.testkit.engine.EngineTestKit;
import org.junit.platform.testkit.engine.Events;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbTable;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

@DataSet("pets")
class DynamoExtensionTest {
    @RegisterExtension
    static final DynamoExtension DYNAMO = new DynamoExtension(tester -> tester.locations("classpath:shelter/"));

    @Test
    @ExpectedDataSet(value = "strays", match = ExpectedDataSet.Match.CONTAINS, ignore = "seen")
    void injectsClientsAndChecksTheOutcome(DynamoTester tester, DynamoDbAsyncClient client) {
        client.updateItem(update -> update.tableName(tester.tableNameFor("pets"))
                        .key(item("id", "rex"))
                        .updateExpression("SET age = :age")
                        .expressionAttributeValues(item(":age", 9)))
                .join();
    }

    @Test
    @DataSet(value = "customers/two.json", entity = Customer.class)
    @ExpectedDataSet("customers/two.json")
    void makesAnEntitysTableWithItsIndexes(DynamoTester tester, DynamoDbEnhancedClient client) {
        DynamoDbTable<Customer> customers =
                client.table(tester.tableNameFor("customer"), TableSchema.fromClass(Customer.class));

        assertThat(customers.index("by-mail").scan().iterator().next().items())
                .extracting(Customer::getEmail)
                .containsExactly("a@example.com");
        assertThat(DynamoTesterTest.scan(tester, "customer"))
                .anyMatch(item -> item.containsKey("roles")
                        && item.get("roles").hasSs()
                        && item.get("photo").b() != null);
        assertThat(DynamoTesterTest.scan(tester, "pets"))
                .as("the method's data set replaces the class's")
                .isEmpty();
    }

    @Nested
    class Inner {
        @Test
        void takesTheEnclosingDataSet(DynamoTester tester) {
            assertThat(DynamoTesterTest.scan(tester, "pets")).hasSize(2);
        }
    }

    static class Parallel {
        @RegisterExtension
        static final DynamoExtension DYNAMO = DynamoExtensionTest.DYNAMO;

        static final CountDownLatch OVERLAP = new CountDownLatch(4);

        @RepeatedTest(50)
        void clashing(DynamoTester tester, RepetitionInfo repetition) throws InterruptedException {
            String fixture = repetition.getCurrentRepetition() % 2 == 0 ? "pets" : "strays";
            tester.loadFixtures(fixture);
            OVERLAP.countDown();
            assertThat(OVERLAP.await(30, TimeUnit.SECONDS)).isTrue();
            tester.assertTablesMatch(fixture);
        }

        @Test
        @DataSet("pets")
        @ExpectedDataSet("strays")
        void wronglyExpecting() {}
    }

    @Test
    void parallelTestsOverlapAndAWrongExpectationFails() {
        Events tests = EngineTestKit.engine("junit-jupiter")
                .configurationParameter("junit.jupiter.execution.parallel.enabled", "true")
                .configurationParameter("junit.jupiter.execution.parallel.mode.default", "concurrent")
                .configurationParameter("junit.jupiter.execution.parallel.config.strategy", "fixed")
                .configurationParameter("junit.jupiter.execution.parallel.config.fixed.parallelism", "16")
                .selectors(DiscoverySelectors.selectClass(Parallel.class))
                .execute()
                .testEvents();

        assertThat(tests.failed().stream()
                        .map(event -> event.getRequiredPayload(TestExecutionResult.class)
                                .getThrowable()
                                .orElseThrow()
                                .getMessage()))
                .singleElement()
                .asString()
                .contains("does not match strays");
        assertThat(tests.succeeded().count()).isEqualTo(50);
    }
}
