package io.dynatus;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

    private static final String INTERNAL = "src/main/java/io/dynatus/internal";

    /** Each may use only those before it. */
    private static final List<String> FLOW = List.of(
            "input.document",
            "input.sdk",
            "input.definition",
            "input.template",
            "input.terraform",
            "input.script",
            "input.shape",
            "input.item",
            "input.fixture",
            "planning.plan",
            "planning.setting",
            "planning.planner",
            "report",
            "dynamodb.connection",
            "dynamodb.call",
            "dynamodb.scan",
            "dynamodb.history",
            "config",
            "tables.history",
            "tables.apply",
            "tables.copy",
            "tables.sync",
            "data.backfill",
            "data.change",
            "data.background",
            "data.classes",
            "data.file",
            "data.seed",
            "run.review",
            "run",
            "run.frontend",
            "testing");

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
                .resideInAnyPackage("..internal.planning..")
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

    /** In the source, since a constant leaves no trace in a class. */
    private static List<String> filesWith(String folder, String regex) throws IOException {
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Path.of(folder))) {
            for (Path file :
                    files.filter(each -> each.toString().endsWith(".java")).toList()) {
                if (Pattern.compile(regex).matcher(Files.readString(file)).find()) {
                    found.add(file.getParent().getFileName() + "/" + file.getFileName());
                }
            }
        }
        return found;
    }

    @Test
    void onlyTheOutermostPackagesKnowTheFacade() throws IOException {
        assertThat(filesWith(INTERNAL, "import io\\.dynatus\\.Dynatus;"))
                .isNotEmpty()
                .allMatch(file -> file.matches("(run|frontend)/.*"));
    }

    @Test
    void theApplierKnowsNothingOfCopies() throws IOException {
        assertThat(filesWith(INTERNAL, "Step\\.COPY")).isNotEmpty().noneMatch(file -> file.startsWith("apply/"));
    }

    @Test
    void theStarterUsesOnlyWhatIsMeantForFrontEnds() throws IOException {
        String starter = "../dynatus-spring-boot-starter/src/main";

        assertThat(filesWith(
                        starter, "import io\\.dynatus\\.internal\\.(?!run\\.frontend|dynamodb\\.connection|testing)"))
                .isEmpty();
        assertThat(filesWith(starter, "import io\\.dynatus\\.internal\\.testing"))
                .isNotEmpty()
                .allMatch(file -> file.startsWith("test/"));
    }

    @Test
    void theCommandLineUsesOnlyWhatIsMeantForFrontEnds() throws IOException {
        assertThat(filesWith(
                        "../dynatus-cli/src/main",
                        "io\\.dynatus\\.internal\\.(?!run\\.frontend|dynamodb\\.connection)"))
                .isEmpty();
    }
}
