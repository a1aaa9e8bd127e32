package io.dynatus;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    /** Each may use only those before it. */
    private static final List<String> FLOW = List.of(
            "files",
            "sdk",
            "connection",
            "definition",
            "template",
            "shape",
            "plan",
            "setting",
            "planner",
            "report",
            "call",
            "config",
            "item",
            "history",
            "apply",
            "copy",
            "change",
            "fixture",
            "seed",
            "run",
            "tester",
            "door");

    @Test
    void packagesDependOneWay() {
        List<String> packages =
                FLOW.stream().map(name -> "io.dynatus.internal." + name).toList();
        assertThat(CLASSES.stream().map(type -> type.getPackageName()).filter(name -> name.contains(".internal")))
                .isSubsetOf(packages);
        for (int i = 0; i < packages.size() - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(i))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(
                            packages.subList(i + 1, packages.size()).toArray(String[]::new)))
                    .check(CLASSES);
        }
    }

    @Test
    void planningMakesNoCallAndReadsNoClock() {
        noClasses()
                .that()
                .resideInAnyPackage("..internal.plan", "..internal.setting", "..internal.planner")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*Client|java\\.time\\.(Clock|Instant)|java\\.lang\\.System")
                .check(CLASSES);
    }

    @Test
    void coreKnowsNothingOfSpring() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(CLASSES);
    }
}
