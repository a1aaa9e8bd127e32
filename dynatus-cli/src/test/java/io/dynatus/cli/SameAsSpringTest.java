package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.cli.internal.project.Project;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.DefaultResourceLoader;

/** Each project is read by the command line and by a real application, which must give it the same prefix. */
class SameAsSpringTest {
    private static final String DEV = "dynatus.table-prefix: dev_\n";
    private static final String PROD = "dynatus.table-prefix: prod_\n";
    private static final String APP = "application.yaml";

    /** The parts are pairs of a resource, a $VARIABLE or --profile, and its text. ROOT is the folder of the resources. */
    record Sample(String name, String prefix, List<String> parts) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Sample sample(String name, String prefix, String... parts) {
        return new Sample(name, prefix, List.of(parts));
    }

    static Stream<Sample> samples() {
        String when = DEV + "---\n" + PROD + "spring.config.activate.";
        return Stream.of(
                sample("brackets", "prod_", APP, when + "on-profile: (prod | qa) & eu", "--profile", "prod,eu"),
                sample("negation", "dev_", APP, when + "on-profile: '!(prod | qa)'", "--profile", "qa"),
                sample("platform", "prod_", APP, when + "on-cloud-platform: heroku", "$DYNO", "web.1"),
                sample("default list", "prod_", APP, when + "on-profile: b\n---\nspring.profiles.default: a,b"),
                sample(
                        "group",
                        "prod_",
                        APP,
                        when + "on-profile: b\n---\nspring.profiles.group.a: [b]",
                        "--profile",
                        "a"),
                sample("active", "prod_", APP, DEV, "application-p.yml", PROD, "$SPRING_PROFILES_ACTIVE", "p"),
                sample(
                        "import's profile",
                        "prod_",
                        APP,
                        "spring.config.import: t.yaml",
                        "t.yaml",
                        DEV,
                        "t-p.yaml",
                        PROD,
                        "--profile",
                        "p"),
                sample(
                        "no extension",
                        "prod_",
                        APP,
                        "spring.config.import: 'optional:file:ROOT/.env[.properties]'\ndynatus.table-prefix: ${STAGE:dev}_",
                        ".env",
                        "STAGE=prod"),
                sample(
                        "tree",
                        "prod_",
                        APP,
                        DEV + "spring.config.import: configtree:ROOT/tree/",
                        "tree/dynatus/table-prefix",
                        "prod_\n"),
                sample("exact placeholder", "dev_", APP, "stage: prod\ndynatus.table-prefix: ${STAGE:dev}_"),
                sample(
                        "relaxed placeholder",
                        "prod_",
                        APP,
                        "dynatus.tablePrefix: ${my.stage-name:dev}_",
                        "$MY_STAGENAME",
                        "prod"),
                sample("own name", "dev_", APP, "dynatus.table-prefix: ${DYNATUS_TABLE_PREFIX:dev_}"),
                sample(
                        "json",
                        "prod_",
                        APP,
                        DEV,
                        "$SPRING_APPLICATION_JSON",
                        "{\"dynatus\":{\"table-prefix\":\"pro\\u0064_\"}}"),
                sample(
                        "location",
                        "prod_",
                        APP,
                        DEV,
                        "d/p.yaml",
                        PROD,
                        "$SPRING_CONFIG_LOCATION",
                        "file:ROOT/d/p.yaml"),
                sample(
                        "more locations",
                        "prod_",
                        APP,
                        DEV,
                        "d/e/" + APP,
                        PROD,
                        "$SPRING_CONFIG_ADDITIONAL_LOCATION",
                        "file:ROOT/d/*/"),
                sample("name", "prod_", APP, DEV, "shop.yaml", PROD, "$SPRING_CONFIG_NAME", "shop"),
                sample(
                        "properties win",
                        "prod_",
                        APP,
                        DEV,
                        "application.properties",
                        "dynatus.table_prefix=pro\\u0064_"),
                sample("octal", "8", APP, "dynatus.table-prefix: 010"));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void bothSeeOnePrefix(Sample sample, @TempDir Path folder) throws IOException {
        Shell shell = new Shell(folder);
        Path resources = folder.resolve(Project.RESOURCES);
        String profiles = "";
        for (int i = 0; i < sample.parts().size(); i += 2) {
            String name = sample.parts().get(i);
            String text = sample.parts().get(i + 1).replace("ROOT", resources.toString());
            if (name.equals("--profile")) {
                profiles = "--spring.profiles.active=" + text;
            } else if (name.startsWith("$")) {
                shell.environment.put(name.substring(1), text);
            } else {
                shell.write(Project.RESOURCES + "/" + name, text);
            }
        }

        assertThat(ofApplication(resources, shell.environment, profiles)).isEqualTo(sample.prefix());
        assertThat(shell.exits(0, "check " + profiles)).startsWith(sample.prefix() + "users ");
    }

    private static String ofApplication(Path resources, Map<String, String> variables, String argument)
            throws IOException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {resources.toUri().toURL()})) {
            SpringApplication application = new SpringApplication(new DefaultResourceLoader(loader), Object.class);
            application.setBannerMode(Banner.Mode.OFF);
            application.setLogStartupInfo(false);
            application.setRegisterShutdownHook(false);
            StandardEnvironment environment = new StandardEnvironment();
            String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
            environment
                    .getPropertySources()
                    .replace(name, new SystemEnvironmentPropertySource(name, new HashMap<>(variables)));
            application.setEnvironment(environment);
            try (ConfigurableApplicationContext context = application.run(argument)) {
                return Binder.get(context.getEnvironment())
                        .bind("dynatus.table-prefix", String.class)
                        .get();
            }
        }
    }
}
