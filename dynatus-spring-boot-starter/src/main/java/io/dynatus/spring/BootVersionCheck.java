package io.dynatus.spring;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Stops the start on a Spring Boot on which the starter's classes would not load. */
final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext> {
    @Override
    public void initialize(ConfigurableApplicationContext context) {
        check(SpringBootVersion.getVersion());
    }

    /** 3.4 is not supported, but the classes load on it, so applications that run there are not stopped. */
    static void check(@Nullable String version) {
        if (version != null && version.matches("([12]|3\\.[0-3])\\..*")) {
            throw new StartFailure(
                    "Dynatus needs Spring Boot 3.5 or later, and this is " + version + ".",
                    "Upgrade Spring Boot, or use io.dynatus:dynatus-core without the starter.");
        }
    }
}
