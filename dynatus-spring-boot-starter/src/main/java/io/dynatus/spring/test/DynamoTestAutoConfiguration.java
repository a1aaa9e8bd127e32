package io.dynatus.spring.test;

import io.dynatus.Dynatus;
import io.dynatus.internal.dynamodb.connection.AsyncHttp;
import io.dynatus.internal.testing.DefaultTester;
import io.dynatus.spring.DynatusClientAutoConfiguration;
import io.dynatus.spring.internal.ClientRedirection;
import io.dynatus.spring.internal.SyncGuard;
import io.dynatus.testing.FixtureLoader;
import java.util.Objects;
import org.springframework.beans.factory.BeanFactoryInitializer;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedAsyncClient;
import software.amazon.awssdk.enhanced.dynamodb.DynamoDbEnhancedClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The engine, the clients and the tester of a test context. */
@AutoConfiguration(
        before = DynatusClientAutoConfiguration.class,
        beforeName = "io.awspring.cloud.autoconfigure.dynamodb.DynamoDbAutoConfiguration")
@EnableConfigurationProperties(DynamoTestProperties.class)
final class DynamoTestAutoConfiguration {
    @Bean
    static BeanNames dynatusTestBeanNames() {
        return new BeanNames();
    }

    /** Before the application's beans, which may call a default client while they are made. */
    @Bean
    BeanFactoryInitializer<ListableBeanFactory> dynatusTestEngineStarter() {
        return beans -> beans.getBean(TestConnection.class);
    }

    @Bean(BeanNames.PREFIX + "dynamoTestConnection")
    @Primary
    TestConnection dynamoTestConnection(DynamoTestProperties properties, ApplicationContext context) {
        TestEngine.OfContainer container =
                context.getBeanProvider(TestEngine.OfContainer.class).getIfAvailable();
        Environment environment = context.getEnvironment();
        TestEngine engine = TestEngine.choose(container, properties, environment, context.getClassLoader());
        DefaultClients.sendTo(engine.endpoint);
        return new TestConnection(
                engine, environment.getProperty("dynatus.region", "").strip());
    }

    @Bean(BeanNames.PREFIX + "dynamoDbAsyncClient")
    @ConditionalOnMissingBean
    DynamoDbAsyncClient dynamoDbAsyncClient(TestConnection engine) {
        return AsyncHttp.build(ClientRedirection.connect(engine, DynamoDbAsyncClient.builder()));
    }

    @Bean(BeanNames.PREFIX + "dynamoDbClient")
    @Lazy
    @ConditionalOnMissingBean
    DynamoDbClient dynamoDbClient(TestConnection engine) {
        return ClientRedirection.connect(engine, DynamoDbClient.builder()).build();
    }

    @Bean(BeanNames.PREFIX + "dynamoInstanceRecorder")
    static InstanceRecorder dynamoInstanceRecorder() {
        return new InstanceRecorder();
    }

    @Bean(BeanNames.PREFIX + "dynamoTester")
    DefaultTester dynamoTester(
            InstanceRecorder instances,
            TestConnection connection,
            ObjectProvider<FixtureLoader> loader,
            ApplicationContext context) {
        String dynatus = context.getAutowireCapableBeanFactory()
                .resolveNamedBean(Dynatus.class)
                .getBeanName();
        ClassLoader classLoader =
                Objects.requireNonNullElse(context.getClassLoader(), getClass().getClassLoader());
        return DefaultTester.withSharedTables(
                instances.of(dynatus), classLoader, loader.getIfAvailable(), connection.engine().tables);
    }

    /**
     * A context that defines a table differently must replace it, and so needs the turn. It must not wait for it, since
     * it holds the lock of the context cache, which the running test needs. Its first test then makes the tables.
     */
    @Bean(BeanNames.PREFIX + "dynamoSyncGuard")
    SyncGuard dynamoSyncGuard(DefaultTester tester, TestConnection connection) {
        TestEngine engine = connection.engine();

        return sync -> {
            boolean hasTurn = engine.turn.tryAcquire();
            try {
                if (hasTurn || !tester.clashes()) {
                    tester.claim();
                    sync.run();
                }
            } finally {
                engine.turn.release(hasTurn ? 1 : 0);
            }
        };
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(DynamoDbEnhancedClient.class)
    static final class EnhancedClients {
        @Bean(BeanNames.PREFIX + "dynamoDbEnhancedClient")
        @Lazy
        @ConditionalOnMissingBean
        DynamoDbEnhancedClient dynamoDbEnhancedClient(DynamoDbClient client) {
            return DynamoDbEnhancedClient.builder().dynamoDbClient(client).build();
        }

        @Bean(BeanNames.PREFIX + "dynamoDbEnhancedAsyncClient")
        @Lazy
        @ConditionalOnMissingBean
        DynamoDbEnhancedAsyncClient dynamoDbEnhancedAsyncClient(DynamoDbAsyncClient client) {
            return DynamoDbEnhancedAsyncClient.builder().dynamoDbClient(client).build();
        }
    }
}
