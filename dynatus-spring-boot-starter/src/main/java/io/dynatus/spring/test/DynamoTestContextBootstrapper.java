package io.dynatus.spring.test;

import org.springframework.boot.test.autoconfigure.TestSliceTestContextBootstrapper;

final class DynamoTestContextBootstrapper extends TestSliceTestContextBootstrapper<DynamoTest> {}
