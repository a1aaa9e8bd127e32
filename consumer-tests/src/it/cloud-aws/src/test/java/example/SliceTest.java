package example;

import static org.assertj.core.api.Assertions.assertThat;

import example.entities.Memo;
import io.awspring.cloud.dynamodb.DynamoDbTemplate;
import io.dynatus.spring.test.DynamoTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@DynamoTest(
        properties = {
            "dynatus.entity-packages=example.entities",
            "dynatus.table-prefix=dev_",
            "spring.cloud.aws.dynamodb.table-prefix=dev_"
        })
class SliceTest {
    @Test
    void theTemplateFindsAnEntitysTable(@Autowired DynamoDbTemplate template) {
        Memo memo = new Memo();
        memo.setId("first");
        template.save(memo);

        assertThat(template.scanAll(Memo.class).items()).extracting(Memo::getId).containsExactly("first");
    }
}
