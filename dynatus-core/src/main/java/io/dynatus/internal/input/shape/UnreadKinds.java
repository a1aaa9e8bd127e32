package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Source;
import java.util.List;
import java.util.regex.Pattern;

/** Files that often create tables and that Dynatus does not read. Naming the kind helps more than a syntax error. */
final class UnreadKinds {
    private static final String IMPORT =
            "write definitions of the live tables with `dynatus import --out=FOLDER`, and name that folder.";
    private static final String SCRIPT = "Name the JSON files or the shell script that it uses, if any. Or " + IMPORT;

    private record Kind(Pattern names, String what, String remedy) {
        Kind(String names, String what, String remedy) {
            this(Pattern.compile("(?is)(.*[/\\\\])?(" + names + ")"), what, remedy);
        }

        void refuse(String file) {
            if (names.matcher(file).matches()) {
                throw Place.of(file).error("Dynatus does not read " + what + ". " + remedy);
            }
        }
    }

    private static final List<Kind> BY_NAME = List.of(
            new Kind(
                    ".*\\.hcl(\\.json)?",
                    "Terragrunt or other .hcl files",
                    "Save the output of `terragrunt show -json` or `terraform show -json` as a .json file, and name that."),
            new Kind(
                    "serverless\\.[cm]?[jt]s",
                    "a Serverless configuration that is a program",
                    "Run `serverless package`, and name .serverless/cloudformation-template-update-stack.json."),
            new Kind(
                    ".*\\.([cm]?[jt]s|py|go|cs|java|kts?|groovy|scala|rb|php)",
                    "source code, such as that of CDK or Pulumi",
                    "For CDK, run `cdk synth`, and name cdk.out/*.template.json. For mapped classes, set dynatus.entity-packages. Otherwise "
                            + IMPORT),
            new Kind(".*\\.psm?1", "PowerShell scripts", SCRIPT),
            new Kind(".*\\.(bat|cmd)", "batch scripts", SCRIPT),
            new Kind("(gnu)?makefile|.*\\.mk|justfile", "Makefiles or justfiles", SCRIPT),
            new Kind("(.*\\.)?(docker|container)file|jenkinsfile", "Dockerfiles or Jenkinsfiles", SCRIPT));

    /** JSON and YAML, which a definition may be too: the name counts only together with a key. */
    private record DataKind(String key, Kind kind) {}

    private static final List<DataKind> BY_CONTENT = List.of(
            new DataKind(
                    "services",
                    new Kind(
                            "serverless-compose\\.ya?ml",
                            "Serverless Compose files",
                            "Name the serverless.yml of each service.")),
            new DataKind("services", new Kind("[^/]*compose[^/]*\\.ya?ml", "Docker Compose files", SCRIPT)),
            new DataKind("tasks", new Kind("taskfile[^/]*\\.ya?ml", "Taskfiles", SCRIPT)),
            new DataKind("runtime", new Kind("pulumi\\.ya?ml", "Pulumi projects", "Instead, " + IMPORT)),
            new DataKind(
                    "app",
                    new Kind("cdk\\.json", "CDK projects", "Run `cdk synth`, and name cdk.out/*.template.json.")));

    private UnreadKinds() {}

    static void refuse(Source file) {
        BY_NAME.forEach(kind -> kind.refuse(file.name()));
    }

    static void refuse(Source file, Node document) {
        BY_CONTENT.stream()
                .filter(each -> document.has(each.key()))
                .forEach(each -> each.kind().refuse(file.name()));
    }
}
