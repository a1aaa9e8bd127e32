package io.dynatus;

import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.dynatus.internal.dynamodb.call.Requests;
import io.dynatus.support.Wire;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.StreamViewType;

/** The manual's IAM section, against the calls that Dynatus makes. */
class IamPageTest extends CopyScenario {
    private static String page() throws IOException {
        return Files.readString(Path.of("../docs/production.md")).replaceFirst("(?s).*## IAM", "");
    }

    private static Set<String> actions(String text) {
        return Pattern.compile("dynamodb:([A-Z]\\w+)")
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .collect(Collectors.toSet());
    }

    /** A transaction needs the actions of its parts. */
    private static Stream<String> needs(String call) {
        return call.equals("TransactWriteItems")
                ? Stream.of("PutItem", "DeleteItem", "ConditionCheckItem")
                : Stream.of(call);
    }

    @Test
    void namesExactlyTheCallsThatTheCodeBuilds() throws IOException {
        Set<String> built = new ClassFileImporter()
                .importPath("target/classes").stream()
                        .flatMap(type -> type.getMethodCallsFromSelf().stream())
                        .filter(call -> call.getName().equals("builder")
                                && call.getTargetOwner().isAssignableTo(DynamoDbRequest.class))
                        .flatMap(call ->
                                needs(call.getTargetOwner().getSimpleName().replace("Request", "")))
                        .collect(Collectors.toSet());

        assertThat(actions(page())).containsExactlyInAnyOrderElementsOf(built);
    }

    @Test
    void allowsACopyOfATableWithEverySetting() throws IOException {
        Set<String> onTables = actions(page().lines()
                .filter(line -> line.matches("\\| `(on-key-change=copy|backup)`.*"))
                .collect(Collectors.joining()));
        Set<String> onHistory = new HashSet<>();
        Pattern.compile("(?s)\"Action\":(.*?)\"Resource\": \"(.*?)\"")
                .matcher(page())
                .results()
                .forEach(statement -> (statement.group(2).endsWith("history") ? onHistory : onTables)
                        .addAll(actions(statement.group(1))));
        onHistory.addAll(List.of("CreateTable", "DescribeTable").stream()
                .filter(onTables::contains)
                .toList());
        fill(
                rig,
                users().index("by-group", "group:N").stream(StreamViewType.NEW_IMAGE)
                        .ttl("expires")
                        .recovery(7)
                        .tag("team", "a")
                        .policy("Query")
                        .and(table -> table.withContributorInsights(true).withKinesisStream("arn:aws:kinesis:stream")));
        Wire wire = rig.wire();

        inSync(rig.run(copying(rig, wire, REKEYED).backup(true)));
        assertThat(wire.requests())
                .allSatisfy(request -> assertThat(
                                Requests.tables(request).contains(rig.prefix + "dynatus_history")
                                        ? onHistory
                                        : onTables)
                        .containsAll(needs(Wire.name(request)).toList()));
    }
}
