package io.dynatus.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    @Test
    void packagesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("main")
                .definedBy("io.dynatus.cli")
                .layer("commands")
                .definedBy("io.dynatus.cli.internal.commands")
                .layer("project")
                .definedBy("io.dynatus.cli.internal.project")
                .layer("output")
                .definedBy("io.dynatus.cli.internal.output")
                .layer("shared")
                .definedBy("io.dynatus.cli.internal")
                .whereLayer("main")
                .mayNotBeAccessedByAnyLayer()
                .whereLayer("commands")
                .mayOnlyBeAccessedByLayers("main")
                .whereLayer("project")
                .mayOnlyBeAccessedByLayers("commands")
                .whereLayer("output")
                .mayOnlyBeAccessedByLayers("main", "commands")
                .check(CLASSES);
    }

    @Test
    void onlyTwoInternalPackagesOfCoreAreUsed() {
        noClasses()
                .should()
                .dependOnClassesThat(resideInAPackage("io.dynatus.internal..")
                        .and(resideOutsideOfPackages(
                                "io.dynatus.internal.run.frontend", "io.dynatus.internal.dynamodb.connection")))
                .check(CLASSES);
    }
}
