/** The {@code @DynamoTest} slice. It needs {@code spring-boot-starter-test}. */
@NullMarked
package io.dynatus.spring.test;

import org.jspecify.annotations.NullMarked;
