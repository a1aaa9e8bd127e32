package io.dynatus.internal.data.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.data.change.ChangeBody;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Json;
import io.dynatus.support.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

class ChangeFilesTest {
    private final Folder folder;

    ChangeFilesTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    @Test
    void readsTheChangeAndSaysWhatItDoes() {
        ChangeSpec spec = folder.spec(Folder.SAMPLE + "overtakes: [first]");

        assertThat(List.of(spec.id(), spec.order(), spec.author()))
                .containsExactly("add-plan", "0002", "accounts-team");
        assertThat(spec.background()).isTrue();
        assertThat(spec.overtakes()).containsExactly("first");
        assertThat(spec.body().actions())
                .extracting(ChangeBody.Action::losesValues)
                .containsExactly(false, true, false, false, true, true, true);
        assertThat(spec.body().actions().get(0).description())
                .isEqualTo(
                        "users: set plan to \"free\" where it is absent, in items where pk begins with \"USER#\" (raises version)");
    }

    @Test
    void findsFilesInOrderAndOnlyTheDefaultLocationMayBeEmpty() {
        List<String> here = List.of("file:" + folder.path());
        assertThat(Folder.read(null, Map.of())).isEmpty();
        assertThatThrownBy(() -> Folder.read(here, Map.of())).hasMessageContaining("Correct dynatus.change-locations");

        Stream.of("10-b.yml", "9-a.yaml", "README.md")
                .forEach(name -> Samples.write(folder.path(), name, Folder.SAMPLE));

        assertThat(Folder.read(List.of(here.get(0), here.get(0) + "/9-a.yaml"), Map.of()))
                .extracting(ChangeFile::order)
                .containsExactly("9", "10");
    }

    @ParameterizedTest
    @ValueSource(strings = {"add-plan.yaml", "V2__add_plan.yaml", "0002.yaml", "0002-a copy.yaml", "0002-a.yaml.txt"})
    void refusesABadName(String name) {
        Samples.write(folder.path(), name, Folder.SAMPLE);

        assertThatThrownBy(() -> Folder.read(List.of("file:" + folder.path()), Map.of()))
                .hasMessageContainingAll(name, "Rename it like");
    }

    @Test
    void reportsEveryMistakeAtOnce() {
        assertThatThrownBy(() -> folder.spec("table: user\nbackgrond: true\ncapacity-per-second: -1\nsteps: []"))
                .hasMessageContainingAll(
                        "line 1, column 8: No table",
                        "Did you mean \"users\"",
                        "line 2, column 1: Unknown key",
                        "line 3",
                        "line 4");
        assertThatThrownBy(() -> folder.spec("author: me")).hasMessageContainingAll("names no table", "has no steps");
        assertThatThrownBy(() -> folder.spec("# nothing")).hasMessageContaining("is empty");
        assertThatThrownBy(() -> folder.spec(Folder.SAMPLE + "---\n" + Folder.SAMPLE))
                .hasMessageContaining("holds one change");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            defualt: {a: 1}                               | 3 | Did you mean "default"
            {set: {a: 1}, remove: [b]}                    | 3 | its own dash
            set: [a]                                      | 3 | like set: {schema: 2}
            set: {a: 1, a: 2}                             | 3 | is repeated
            set: {plan:free}                              | 3 | a colon and a space
            set: {a: !Ref b}                              | 3 | is not supported
            set: {a: "${nothing}"}                        | 3 | dynatus.placeholders.nothing
            set: {a: 1.00000000000000000000000000000000000001} | 3 | 38 digits
            convert: {a: int}                             | 3 | Unknown conversion
            compose: {a: {b}}                             | 3 | in quotes
            compose: {a: "x{b"}                           | 3 | no partner
            rename: {a: b, b: c}                          | 3 | two steps
            set: {a: 1}; remove: [pk]                     | 4 | primary key
            rename: {pk: id}                              | 3 | primary key
            default: {group: 1}                           | 3 | takes the type S
            default: {group: ""}                          | 3 | cannot be empty
            compose: {rank: "{a}"}                        | 3 | takes the type N
            copy: {pk: rank}                              | 3 | takes the type N
            convert: {expires: iso-time}                  | 3 | time-to-live
            convert: {a: string}; rename: {a: expires}    | 4 | time-to-live
            compose: {a: "X#{a}"}                         | 3 | change an item again
            compose: {b: "{a}"}; default: {a: x}          | 3 | change an item again
            compose: {b: "{a}"}; convert: {a: iso-time}   | 3 | change an item again
            copy: {b: c}; rename: {a: b}                  | 3 | already changed
            rename: {a: b}; default: {a: 1}               | 3 | already changed
            copy: {a: b}; convert: {b: number}            | 3 | fail on an item
            rename: {a: t}; rename: {b: a}; rename: {t: b} | 3 | already changed
            """)
    void refusesAStep(String steps, int line, String message) {
        assertThatThrownBy(() -> folder.steps(steps))
                .hasMessageContainingAll("0002-add-plan.yaml, line " + line, message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            where: {a: {begin-with: x}}   | Did you mean "begins-with"
            where: {a: {exists: maybe}}   | true or false
            where:                        | remove where
            where: {pk: 5}                | No item can match
            where: {pk: {exists: false}}  | No item can match
            version-attribute: pk         | cannot count versions
            version-attribute: expires    | cannot count versions
            version-attribute: b          | Take it out of the steps
            """)
    void refusesAConditionOrAVersionAttribute(String line, String message) {
        assertThatThrownBy(() -> folder.spec("table: users\nsteps: [set: {b: 1}]\n" + line))
                .hasMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "steps: [rename: {a: b}, default: {b: 1}]",
                "steps: [rename: {a: expires}, convert: {expires: epoch-seconds}]",
                "steps: [rename: {a: b}, compose: {group: 'B#{b}'}]",
                "steps: [compose: {c: '{a} {b}'}, remove: [a, b]]",
                "steps: [compose: {rank: '{a}{b}'}, convert: {rank: number}]",
                "steps: [copy: {pk: group}]",
                "steps: [copy: {a: expires}, convert: {expires: epoch-seconds}]\nwhere: {expires: {exists: false}}",
                "steps: [compose: {a: 'X#{a}'}, set: {schema: 2}]\nwhere: {schema: 1}"
            })
    void acceptsWhatIsSafeToRepeat(String text) {
        assertThat(folder.spec("table: users\n" + text).body().actions()).isNotEmpty();
    }

    @Test
    void theChecksumIsOfTheMeaningAndNeverChanges() {
        String json = """
                {"steps": [{"default": {"plan": {"S": "free"}}}, {"set": {"schema": 2.0}}, {"copy": {"name": "displayName"}},
                  {"rename": {"mail": "email"}}, {"compose": {"group": "EMAIL#{email}"}},
                  {"convert": {"expires": "epoch-seconds", "age": "number"}}, {"remove": ["old", "legacy"]}],
                 "where": {"pk": {"begins-with": "USER#"}}, "version-attribute": "version", "table": "users", "overtakes": ["x"]}
                """;
        ChangeSpec sample = folder.spec(Folder.SAMPLE);

        for (ChangeSpec same : List.of(
                folder.file("1-a.json", json, Map.of()).spec("default"),
                folder.spec("# Why\r\n" + Folder.SAMPLE.replace("\n", "\r\n")))) {
            assertThat(same.body().checksum()).isEqualTo(sample.body().checksum());
            assertThat(same.version().get()).isEqualTo(sample.version().get());
        }
        Map.of(
                        "free",
                        "pro",
                        "schema: 2",
                        "schema: '2'",
                        "USER#",
                        "U#",
                        "copy",
                        "rename",
                        ": version",
                        ": v",
                        ", old",
                        "",
                        "number",
                        "string")
                .forEach((from, to) -> assertThat(folder.spec(Folder.SAMPLE.replace(from, to))
                                .body()
                                .checksum())
                        .isNotEqualTo(sample.body().checksum()));
        assertThat(sample.body().checksum()).contains("d57e2d8813e186f1");
    }

    @Test
    void variablesCountForTheVersionOnlyAndStayTextInASavedPlan() {
        String text = """
                table: users
                where: {gone: {exists: false}, kind: null}
                steps:
                  - set: {n: {N: "${n}"}, ref: {Ref: x}, all: [null, !!set {b, a}, !!binary AQI=], text: "${odd}"}
                  - compose: {c: "${odd}{{{pk}}}"}
                """;
        String digits = "12345678901234567890123456789012345678";
        ChangeFile file = folder.file("1-a.yaml", text, Map.of("n", digits, "odd", "${x}"));
        ChangeSpec other =
                folder.file("1-a.yaml", text, Map.of("n", "1", "odd", "")).spec("default");
        ChangeFile restored = ChangeFiles.restore(Documents.parseJson("plan", Json.write(file.save())), Folder.TABLES);
        ChangeSpec spec = restored.spec("default");

        assertThat(restored.save()).isEqualTo(file.save());
        assertThat(spec.body().checksum()).isEqualTo(other.body().checksum());
        assertThat(spec.version().get())
                .isEqualTo(file.spec("default").version().get())
                .isNotEqualTo(other.version().get());
        Map<String, AttributeValue> item =
                Folder.apply(spec, Map.of("pk", AttributeValue.fromS("1"), "kind", AttributeValue.fromNul(true)));
        assertThat(item)
                .containsEntry("n", AttributeValue.fromN(digits))
                .containsEntry("text", AttributeValue.fromS("${x}"))
                .containsEntry("c", AttributeValue.fromS("${x}{1}"))
                .containsEntry("ref", AttributeValue.fromM(Map.of("Ref", AttributeValue.fromS("x"))))
                .containsEntry(
                        "all",
                        AttributeValue.fromL(List.of(
                                AttributeValue.fromNul(true),
                                AttributeValue.fromSs(List.of("a", "b")),
                                AttributeValue.fromB(SdkBytes.fromByteArray(new byte[] {1, 2})))));
    }
}
