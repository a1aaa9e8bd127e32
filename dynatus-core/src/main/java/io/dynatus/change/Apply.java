package io.dynatus.change;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method that makes a {@link Change}. A returned {@code CompletionStage} is awaited.
 *
 * <p>If it takes a {@link Transaction} or a {@code TransactWriteItemsEnhancedRequest.Builder}, what it adds there
 * commits together with the history row, and so exactly once. Writes made directly on a client are outside that
 * transaction.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Apply {}
