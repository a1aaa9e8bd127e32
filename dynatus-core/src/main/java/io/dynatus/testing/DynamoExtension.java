package io.dynatus.testing;

import io.dynatus.internal.data.classes.EnhancedClients;
import io.dynatus.internal.testing.DefaultTester;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.extension.AfterTestExecutionCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/**
 * Gives each JUnit test a {@link DynamoTester} with tables of its own, so tests can run in parallel. It injects the
 * tester and the async, sync and enhanced clients as parameters, and honours {@link DataSet} and {@link
 * ExpectedDataSet}. Use it with {@code @ExtendWith} or, to change settings, {@code @RegisterExtension}.
 */
public final class DynamoExtension implements BeforeEachCallback, AfterTestExecutionCallback, ParameterResolver {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(DynamoExtension.class);
    private static final Map<String, Function<DynamoTester, Object>> PARAMETERS = Map.of(
            DynamoTester.class.getName(),
            tester -> tester,
            DynamoDbAsyncClient.class.getName(),
            DynamoTester::asyncClient,
            DynamoDbClient.class.getName(),
            DynamoTester::client,
            EnhancedClients.CLIENT,
            tester -> EnhancedClients.client(tester.asyncClient()),
            EnhancedClients.ASYNC_CLIENT,
            tester -> EnhancedClients.asyncClient(tester.asyncClient()));

    private final Consumer<DynamoTester.Builder> settings;

    /** With the default settings. */
    public DynamoExtension() {
        this(builder -> {});
    }

    /** With settings that are applied to each test's builder. */
    public DynamoExtension(Consumer<DynamoTester.Builder> settings) {
        this.settings = settings;
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        tester(context).begin(context.getRequiredTestClass(), context.getRequiredTestMethod());
    }

    @Override
    public void afterTestExecution(ExtensionContext context) {
        if (context.getExecutionException().isEmpty()) {
            tester(context).verify(context.getRequiredTestClass(), context.getRequiredTestMethod());
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return PARAMETERS.containsKey(parameter.getParameter().getType().getName());
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return Objects.requireNonNull(
                        PARAMETERS.get(parameter.getParameter().getType().getName()))
                .apply(tester(context));
    }

    /** JUnit closes what the store holds. The key is the context's own, so that no test inherits its class's tester. */
    private DefaultTester tester(ExtensionContext context) {
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        Stored stored = store.get(context.getUniqueId(), Stored.class);
        if (stored == null) {
            DynamoTester.Builder builder = DynamoTester.builder();
            settings.accept(builder);
            stored = new Stored(builder.buildDefault());
            store.put(context.getUniqueId(), stored);
        }
        return stored.tester();
    }

    @SuppressWarnings("deprecation") // JUnit before 5.13 closes only a CloseableResource.
    private record Stored(DefaultTester tester) implements AutoCloseable, ExtensionContext.Store.CloseableResource {
        @Override
        public void close() {
            tester.close();
        }
    }
}
