package io.dynatus.spring.test;

import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;

/** While an annotated test class runs, makes the test engine the SDK's default endpoint for DynamoDB. */
final class DefaultClients extends AbstractTestExecutionListener {
    private static final String PROPERTY = "aws.endpointUrlDynamoDb";
    private static final Relay RELAY = new Relay();
    private static final Set<Class<?>> RUNNING = new HashSet<>();
    private static @Nullable String before;

    static void sendTo(URI engine) {
        RELAY.leadTo(engine);
    }

    /** Before any listener that loads the context. */
    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE;
    }

    @Override
    public void beforeTestClass(TestContext test) {
        enter(test.getTestClass());
    }

    /** This comes first where a class has one instance for all its tests. */
    @Override
    public void prepareTestInstance(TestContext test) {
        enter(test.getTestClass());
    }

    @Override
    public void afterTestClass(TestContext test) {
        leave(test.getTestClass());
    }

    private static synchronized void enter(Class<?> type) {
        if (TestContextAnnotationUtils.hasAnnotation(type, AutoConfigureDynamo.class)) {
            if (RUNNING.isEmpty()) {
                before = System.setProperty(PROPERTY, RELAY.address());
            }
            RUNNING.add(type);
        }
    }

    private static synchronized void leave(Class<?> type) {
        if (RUNNING.remove(type) && RUNNING.isEmpty()) {
            if (before == null) {
                System.clearProperty(PROPERTY);
            } else {
                System.setProperty(PROPERTY, before);
            }
        }
    }
}
