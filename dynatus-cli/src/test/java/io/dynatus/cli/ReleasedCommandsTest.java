package io.dynatus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.cli.internal.commands.CommandRunner;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import picocli.CommandLine;

@EnabledIfSystemProperty(named = "released", matches = ".+")
class ReleasedCommandsTest {
    /** Takes Dynatus from the jars of 0.2.0, the first release with a command line, and shares picocli with the test. */
    private static final class Released extends URLClassLoader {
        Released() throws Exception {
            super(new URL[0], ReleasedCommandsTest.class.getClassLoader());
            for (String module : List.of("cli", "core", "embedded")) {
                addURL(Path.of(System.getProperty("released"), "0.2.0", "dynatus-" + module + ".jar")
                        .toUri()
                        .toURL());
            }
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (!name.startsWith("io.dynatus.")) {
                return super.loadClass(name, resolve);
            }
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    private static List<String> usages(CommandLine root) {
        List<String> usages = new ArrayList<>();
        root.getSubcommands().forEach((name, command) -> {
            usages.add(name);
            command.getCommandSpec()
                    .positionalParameters()
                    .forEach(operand -> usages.add(name + " operand " + operand.index() + " takes " + operand.arity()));
            command.getCommandSpec().optionsMap().forEach((spelling, option) -> {
                usages.add(name + " " + spelling + " takes " + option.arity());
                if (option.completionCandidates() != null) {
                    option.completionCandidates().forEach(value -> usages.add(name + " " + spelling + "=" + value));
                }
            });
        });
        return usages;
    }

    @Test
    void everyReleasedCommandAndOptionRemains() throws Exception {
        try (Released released = new Released()) {
            Method commands = released.loadClass(DynatusCli.class.getName())
                    .getDeclaredMethod("commands", released.loadClass("io.dynatus.cli.Session"), String.class);
            commands.setAccessible(true);
            List<String> promised = usages((CommandLine) commands.invoke(null, null, ""));

            assertThat(promised)
                    .contains("apply --plan takes 1", "plan --on-key-change=copy", "apply --release takes 1");
            assertThat(usages(CommandRunner.commands(null, ""))).containsAll(promised);
        }
    }
}
