package io.dynatus.spring.test;

import io.dynatus.DynatusException;
import io.dynatus.internal.testing.DefaultTester;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;
import org.springframework.util.ReflectionUtils;

/** Gives each test its data and checks the outcome. Tests on one engine take turns, since they share its tables. */
final class DynamoTestExecutionListener extends AbstractTestExecutionListener {
    private static final String TURN = DynamoTestExecutionListener.class.getName() + ".turn";
    private static final long MOST_MINUTES = 60;

    private record Turn(TestEngine engine, DefaultTester tester) {}

    /** After injection and after contexts are dirtied, and before listeners that may write, such as the one for SQL. */
    @Override
    public int getOrder() {
        return 3_500;
    }

    /** Otherwise the annotations would check nothing, and the context would start on the application's own account. */
    @Override
    public void beforeTestClass(TestContext test) {
        Class<?> type = test.getTestClass();
        if (!TestContextAnnotationUtils.hasAnnotation(type, AutoConfigureDynamo.class)
                && DefaultTester.hasDataSets(type, ReflectionUtils.getAllDeclaredMethods(type))
                && !hasExtension(type)) {
            throw new DynatusException(type.getName()
                    + " uses @DataSet or @ExpectedDataSet. Annotate it with @DynamoTest or @AutoConfigureDynamo.");
        }
    }

    /** By name, since JUnit is optional. */
    private static boolean hasExtension(@Nullable Class<?> type) {
        return type != null
                && (Stream.<Object>concat(Arrays.stream(type.getAnnotations()), Arrays.stream(type.getDeclaredFields()))
                                .anyMatch(each -> each.toString().contains("io.dynatus.testing.DynamoExtension"))
                        || hasExtension(type.getSuperclass())
                        || hasExtension(type.getEnclosingClass()));
    }

    @Override
    public void beforeTestMethod(TestContext test) throws InterruptedException {
        if (!TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), AutoConfigureDynamo.class)) {
            return;
        }
        ApplicationContext context = test.getApplicationContext();
        Turn turn = new Turn(context.getBean(TestConnection.class).engine(), context.getBean(DefaultTester.class));
        if (!turn.engine.turn.tryAcquire(MOST_MINUTES, TimeUnit.MINUTES)) {
            throw new DynatusException("Other tests have held the lock on the test tables for " + MOST_MINUTES
                    + " minutes. Look for one that hangs.");
        }
        test.setAttribute(TURN, turn);
        DefaultClients.sendTo(turn.engine.endpoint);
        turn.tester.begin(
                test.getTestClass(),
                test.getTestMethod(),
                context.getBean(DynamoTestProperties.class).keepItems());
    }

    @Override
    public void afterTestExecution(TestContext test) {
        if (test.getAttribute(TURN) instanceof Turn turn && test.getTestException() == null) {
            turn.tester.verify(test.getTestClass(), test.getTestMethod());
        }
    }

    @Override
    public void afterTestMethod(TestContext test) {
        if (test.removeAttribute(TURN) instanceof Turn turn) {
            try {
                turn.tester.end();
            } finally {
                turn.engine.turn.release();
            }
        }
    }
}
