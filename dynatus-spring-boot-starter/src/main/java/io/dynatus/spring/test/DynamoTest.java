package io.dynatus.spring.test;

import io.dynatus.testing.DataSet;
import io.dynatus.testing.DynamoTester;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.autoconfigure.OverrideAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * A test of the DynamoDB layer alone. It loads the application's tables on a local engine, with async, sync and
 * enhanced clients and a {@link DynamoTester}, and no controllers or services. Each test starts with exactly the items
 * of its {@link DataSet}. Data changes do not run by themselves.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@BootstrapWith(DynamoTestContextBootstrapper.class)
@ExtendWith(SpringExtension.class)
@OverrideAutoConfiguration(enabled = false)
@AutoConfigureDynamo
@ImportAutoConfiguration
public @interface DynamoTest {
    /** Properties for the environment, as {@code key=value}. */
    String[] properties() default {};

    /** Whether scanning takes in the slice's own kinds of bean: customizers, item mappers and fixture loaders. */
    boolean useDefaultFilters() default true;

    /** Filters that let further beans in. */
    ComponentScan.Filter[] includeFilters() default {};

    /** Filters that keep beans out. */
    ComponentScan.Filter[] excludeFilters() default {};

    /** Auto-configurations to leave out. */
    @AliasFor(annotation = ImportAutoConfiguration.class, attribute = "exclude")
    Class<?>[] excludeAutoConfiguration() default {};
}
