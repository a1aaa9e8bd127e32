package io.dynatus.testing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The items that a test starts from. All other items are removed first, and a test without a data set starts with empty
 * tables. One on a method replaces those on its class.
 */
@Documented
@Inherited
@Repeatable(DataSet.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface DataSet {
    /** Fixture files or folders: on the classpath, under {@code fixtures/} there, or at a {@code file:} location. */
    String[] value() default {};

    /** The declared name of the table, for files that name none. Without it, the file's name, or the only table. */
    String table() default "";

    /**
     * A {@code @DynamoDbBean} class from which the table is made for this test, and as which plain items are read. The
     * table's name defaults to the class's in snake case.
     */
    Class<?> entity() default void.class;

    /** How values are written, where the content does not tell. */
    FixtureFormat format() default FixtureFormat.AUTO;

    /** Holds several data sets. */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @interface List {
        /** The data sets. */
        DataSet[] value();
    }
}
