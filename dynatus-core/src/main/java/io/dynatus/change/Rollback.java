package io.dynatus.change;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method that undoes a partly made {@link Change} after its {@link Apply} method threw. If it succeeds, the
 * next start tries the change again. It does not run after an interruption, nor for a transactional change, which
 * leaves nothing to undo.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Rollback {}
