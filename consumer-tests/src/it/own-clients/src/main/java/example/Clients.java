package example;

import java.net.URI;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Hard-wired, and unaware of Dynatus. The port is closed, and only one client names a region. */
@Configuration(proxyBeanMethods = false)
class Clients {
    private static final URI ELSEWHERE = URI.create("http://127.0.0.1:1");

    @Bean
    DynamoDbClient sync() {
        return DynamoDbClient.builder().endpointOverride(ELSEWHERE).build();
    }

    @Bean
    DynamoDbAsyncClient async() {
        return DynamoDbAsyncClient.builder()
                .endpointOverride(ELSEWHERE)
                .region(Region.EU_WEST_1)
                .build();
    }

    @Bean
    DynamoDbEnhancedClient enhanced() {
        return DynamoDbEnhancedClient.builder().dynamoDbClient(sync()).build();
    }

    @Bean
    DynamoDbEnhancedAsyncClient enhancedAsync() {
        return DynamoDbEnhancedAsyncClient.builder().dynamoDbClient(async()).build();
    }
}
