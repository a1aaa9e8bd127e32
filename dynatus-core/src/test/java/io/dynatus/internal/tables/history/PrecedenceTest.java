package io.dynatus.internal.tables.history;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PrecedenceTest {
    /** A start is written as definition@release, then /revert or /undo:value. A definition's first letter is its key. */
    private static Candidate candidate(String start) {
        String[] parts = start.split("[@/]", -1);
        String answer = parts.length > 2 ? parts[2] : "";
        return new Candidate(
                "users",
                parts[0],
                "shop",
                parts[1],
                answer.equals("revert"),
                answer.replaceFirst("^(undo:|revert)", ""));
    }

    private static Precedence decide(Candidate candidate, TableHistory history) {
        String key = candidate.fingerprint().substring(0, 1);
        return Precedence.of(candidate, history, key.equals(history.liveKey()) ? "" : key);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the first definition              |                                   | k1@1           | ALL      |
        a new one, whatever its name      | k1@2.0.0-rc1                      | k2@2.0.0       | ALL      |
        a rebuilt tag                     | k1@1                              | k2@1           | ALL      |
        the latest again                  | k1@1 k2@2                         | k2@3           | ALL      |
        a restart                         | k1@1 k2@2                         | k1@1           | NONE     | k2
        a release that kept a definition  | k1@1 k1@2 k2@3                    | k1@2           | NONE     | k2
        a hotfix or a git revert          | k1@1 k2@2                         | k1@3           | LOSSLESS | k2
        its restart                       | k1@1 k2@2 k1@3                    | k1@3           | LOSSLESS | k2
        the release that it followed      | k1@1 k2@2 k1@3                    | k2@2           | NONE     | k1
        a restart does not end the latest | k1@1 k2@2 k1@1                    | k2@2           | ALL      |
        no name                           | k1@ k2@                           | k1@            | LOSSLESS | k2
        no name does not end the latest   | k1@ k2@ k1@                       | k2@            | ALL      |
        an old key in a new definition    | k1@1 j2@2                         | k3@3           | LOSSLESS | j2
        a new key                         | k1@1 j2@2                         | i3@3           | ALL      |
        undo                              | k1@1 k2@2                         | k1@1/undo:k2   | ALL      |
        undo, after a hotfix              | k1@1 k2@2 k1@3                    | k1@3/undo:k2   | ALL      |
        undo, and a restart without it    | k1@1 k2@2 k1@1/undo:k2            | k1@1           | ALL      |
        undo of another definition        | k1@1 k2@2 k3@3                    | k1@1/undo:k2   | NONE     | k3
        undo, left on                     | k1@1 k2@2 k1@1/undo:k2 k2@3       | k1@1/undo:k2   | NONE     | k2.2
        undo, a second time               | k1@1 k2@2 k1@1/undo:k2 k2@3       | k1@1/undo:k2.2 | ALL      |
        revert                            | k1@1 k2@2                         | k1@1/revert    | ALL      |
        revert, left on                   | k1@1 k2@2 k1@1/revert k3@3        | k1@1/revert    | NONE     | k3
        revert, on before it was needed   | k1@1 k1@1/revert k2@2             | k1@1/revert    | NONE     | k2
        a restart on a restored table     | k1@1 k2@2 restore                 | k1@1           | LOSSLESS | k2
        """)
    void decides(String name, @Nullable String starts, String start, Precedence.Steps steps, @Nullable String undo) {
        TableHistory history = new TableHistory(List.of(), "first", "k");
        for (String earlier : starts == null ? new String[0] : starts.split(" +", -1)) {
            history = earlier.equals("restore")
                    ? new TableHistory(history.records(), "second", history.liveKey())
                    : after(candidate(earlier), history);
        }

        Precedence precedence = decide(candidate(start), history);

        assertThat(precedence.steps()).isEqualTo(steps);
        assertThat(precedence.undo()).isEqualTo(Objects.toString(undo, ""));
    }

    private static TableHistory after(Candidate candidate, TableHistory before) {
        TableHistory applied = new TableHistory(
                before.records(), before.tableId(), candidate.fingerprint().substring(0, 1));
        return DefinitionEntry.of(candidate, applied, decide(candidate, before), List.of())
                .map(entry -> applied.with(entry.record()))
                .orElse(before);
    }
}
