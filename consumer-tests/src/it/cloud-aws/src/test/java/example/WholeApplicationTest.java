package example;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.spring.test.AutoConfigureDynamo;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.enhanced.dynamodb.TableSchema;

@SpringBootTest(properties = "spring.cloud.aws.dynamodb.endpoint=http://127.0.0.1:1")
@AutoConfigureDynamo
class WholeApplicationTest {
    @Test
    void springCloudAwsUsesTheTestEngine(@Autowired DynamoDbEnhancedClient enhanced) {
        assertThat(enhanced.table("notes", TableSchema.fromClass(example.entities.Memo.class))
                        .scan()
                        .items())
                .isEmpty();
    }
}
