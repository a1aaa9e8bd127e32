package io.dynatus.testing;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The items that tables must hold after a test has passed. Items are matched by primary key, in any order. Only the
 * tables that the files concern are compared. One on a method replaces those on its class.
 */
@Documented
@Inherited
@Repeatable(ExpectedDataSet.List.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface ExpectedDataSet {
    /** Fixture files or folders, as for {@link DataSet#value()}. */
    String[] value();

    /** The declared name of the table, for files that name none. */
    String table() default "";

    /** Whether a table may hold further items. */
    Match match() default Match.EXACT;

    /** Attributes that are not compared. A dot reaches into a map, as in {@code audit.time}. */
    String[] ignore() default {};

    /** How values are written, where the content does not tell. */
    FixtureFormat format() default FixtureFormat.AUTO;

    /** How a table is compared. Either way, an expected item must have exactly the expected attributes. */
    enum Match {
        /** It holds these items and no others. */
        EXACT,
        /** It holds these items, and may hold others. */
        CONTAINS
    }

    /** Holds several expectations. */
    @Documented
    @Inherited
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    @interface List {
        /** The expectations. */
        ExpectedDataSet[] value();
    }
}
