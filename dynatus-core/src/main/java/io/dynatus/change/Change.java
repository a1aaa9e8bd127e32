package io.dynatus.change;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a class as a data change. It has one {@link Apply} method, and one constructor or one without parameters.
 *
 * <p>Parameters are injected by type or by {@link Named name}. First come the target system's clients (async, sync and
 * enhanced), {@link TableNames} and {@link Backfill}; then the dependencies and properties added to the target; then,
 * in Spring, beans.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Change {

    /** Names the change in the history. A change with a new id runs again. */
    String id();

    /** Its place among the changes; digits compare as numbers. A class named {@code _0001__AddPlan} needs none. */
    String order() default "";

    /** Who to ask about it. */
    String author() default "";

    /** Whether it may run again, without an operator being asked, after an interruption or a failure. */
    boolean rerunnable() default false;

    /**
     * Whether it runs after the start, on one instance at a time, while the application serves. Its work must be a
     * {@link Backfill}. It is always rerunnable, and is applied once a pass over the table finds nothing left to change.
     */
    boolean background() default false;

    /** The ids of earlier background changes that this one need not wait for. */
    String[] overtakes() default {};
}
