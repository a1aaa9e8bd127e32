package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.spring.test.DynamoTest;
import io.dynatus.testing.DataSet;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Import;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;

@DynamoTest(properties = "dynatus.table-prefix=test_")
@Import(Clients.class)
class SliceTest {
    @Test
    @DataSet("notes")
    void hasBothSourcesOfPropertiesAndNoSeeds(@Autowired DynamoDbEnhancedClient client) {
        assertThat(client.table("test_sticky_note", TableSchema.fromClass(StickyNote.class))
                        .scan()
                        .items())
                .extracting(StickyNote::getId)
                .containsExactly("fixture");
    }

    @Test
    void scansNoOtherBeans(@Autowired ApplicationContext context) {
        assertThat(context.containsBean("typeInspector")).isFalse();
    }
}
