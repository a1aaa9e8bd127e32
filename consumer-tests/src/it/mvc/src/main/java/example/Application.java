package example;

import io.dynatus.TableDefinition;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;

@SpringBootApplication
public class Application {
    public static void main(String[] args) {
        SpringApplication.run(Application.class, args);
    }

    /** Spring inspects this class, and the enhanced client that one of its methods takes is not here. */
    @Bean
    TableDefinition drafts() {
        return TableDefinition.of(CreateTableRequest.builder()
                .tableName("drafts")
                .keySchema(key -> key.attributeName("id").keyType("HASH"))
                .attributeDefinitions(attribute -> attribute.attributeName("id").attributeType("S"))
                .build());
    }
}
