package io.dynatus.spring.test;

import io.dynatus.DynatusException;
import io.dynatus.internal.call.Destination;
import io.dynatus.internal.call.Endpoints;
import io.dynatus.internal.change.Enhanced;
import java.net.URI;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.util.ClassUtils;
import software.amazon.awssdk.core.SdkClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** Stops a test whose context has a client that points anywhere but at the test engine, before it can be used. */
record ClientCheck(ObjectProvider<TestEngine> engine) implements BeanPostProcessor {
    private static final boolean ENHANCED = ClassUtils.isPresent(Enhanced.CLIENT, ClientCheck.class.getClassLoader());

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        Object client = ENHANCED ? Unwrapping.client(bean) : bean;
        if (client instanceof DynamoDbAsyncClient || client instanceof DynamoDbClient) {
            Destination destination = Destination.of((SdkClient) client);
            URI expected = engine.getObject().getEndpoint();
            if (!Endpoints.same(expected, destination.endpoint())) {
                throw new DynatusException(
                        "The client bean '" + name + "' points at " + destination + ", not at the test engine "
                                + expected
                                + ", so the test is stopped. Leave that bean out of the test, or build it from the DynatusConnectionDetails bean.");
            }
        }
        return bean;
    }

    /** A class of its own, since the enhanced client is optional. */
    private static final class Unwrapping {
        static Object client(Object bean) {
            if (bean instanceof DynamoDbEnhancedClient enhanced) {
                return enhanced.dynamoDbClient();
            }
            return bean instanceof DynamoDbEnhancedAsyncClient enhanced ? enhanced.dynamoDbAsyncClient() : bean;
        }
    }
}
