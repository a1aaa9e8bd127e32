package io.dynatus.spring.test;

import io.dynatus.DynatusException;
import io.dynatus.internal.tester.DefaultTester;
import io.dynatus.testing.DynamoTester;
import java.util.concurrent.TimeUnit;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.support.AbstractTestExecutionListener;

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

    @Override
    public void beforeTestMethod(TestContext test) throws InterruptedException {
        if (!TestContextAnnotationUtils.hasAnnotation(test.getTestClass(), AutoConfigureDynamo.class)) {
            return;
        }
        ApplicationContext context = test.getApplicationContext();
        Turn turn = new Turn(context.getBean(TestEngine.class), (DefaultTester) context.getBean(DynamoTester.class));
        if (!turn.engine.turn.tryAcquire(MOST_MINUTES, TimeUnit.MINUTES)) {
            throw new DynatusException(
                    "Other tests have kept the tables for " + MOST_MINUTES + " minutes. Look for one that hangs.");
        }
        test.setAttribute(TURN, turn);
        turn.tester.begin(test.getTestClass(), test.getTestMethod());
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
