package io.dynatus.internal.input.terraform;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.dynatus.internal.input.document.Includes;
import io.dynatus.internal.input.document.InvalidInput;
import io.dynatus.internal.input.document.Json;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Source;
import io.dynatus.internal.input.template.Inputs;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private static Node evaluate(String expression) {
        Folders folders = new Folders(new Includes(new Source("main.tf", "main.tf", InputStream::nullInputStream)));
        Block file = folders.parse(new Source(
                "main.tf", "main.tf", () -> new ByteArrayInputStream(("x = " + expression).getBytes(UTF_8))));
        return scope(folders).evaluate(file.attributes().get("x"));
    }

    static Scope scope(Folders folders) {
        return new ModuleInstance(
                        folders,
                        Inputs.NONE,
                        ".",
                        new RootVariables(folders, Inputs.NONE, List.of(), (at, warning) -> {}),
                        0)
                .scope;
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " ==> ", quoteCharacter = '`', textBlock = """
            1 + 2 * 3 - -4 / 8 % 3 ==> 7.5
            [1 < 2, 2 <= 1, "1" == 1, [1] != [2], !true || 1.0 == 1] ==> [true,false,false,true,true]
            "a-${1 + 1}-$${b}-\\u00e9" ==> "a-2-${b}-\u00e9"
            "${[1]}" ==> [1]
            "%{ if 1 > 2 }a%{ else }b%{ endif } %{~ for x in [1, 2] ~} ${x}%{ endfor }" ==> "b12"
            {b = 1, "a" : 2, ("c${1}") = 3} ==> {"a":2,"b":1,"c1":3}
            [for i, x in ["a", "b"] : "${i}${x}" if x != "a"] ==> ["1b"]
            {for x in ["ab", "ac", "b"] : substr(x, 0, 1) => x...} ==> {"a":["ab","ac"],"b":["b"]}
            [[{a = 1}, {a = 2}][*].a, [[7]].0.0] ==> [[1,2],7]
            [title("my dev-stage"), upper("a"), trim("-a-", "-"), trimprefix("ab", "a"), trimsuffix("ab", "b")] ==> ["My Dev-Stage","A","a","b","a"]
            [format("%s-%03d-%-2s|%q %v%%", "a", 7, "b", "c", true), formatlist("%s.%s", ["a", "b"], "c")] ==> ["a-007-b |\\"c\\" true%",["a.c","b.c"]]
            [replace("a.b.c", ".", "$"), replace("a12", "/([0-9])/", "<$1>"), regex("[a-z]+", "12ab")] ==> ["a$b$c","a<1><2>","ab"]
            join("-", compact(concat(split(",", "a,,b"), flatten([["c"], [["d"]]])))) ==> "a-b-c-d"
            merge([{a = 1}, {a = 2, b = 3}]...) ==> {"a":2,"b":3}
            [lookup({a = null}, "a", 1), lookup({b = 2}, "a", 1), try({}.a, [][0], 2), can(tonumber("x")), coalesce("", null, "z")] ==> [null,1,2,false,"z"]
            [toset(["b", "a", "b"]), setsubtract([1, 2], [1]), setproduct([1], [2, 3]), range(3), slice([1, 2], 1, 2), element([1, 2], 3)] ==> [["a","b"],[2],[[1,2],[1,3]],[0,1,2],[2],2]
            [zipmap(["a"], [1]), keys({b = 1, a = 2}), contains([1], 1), max(1, 5), one([]), jsondecode("{\\"a\\": [1]}").a] ==> [{"a":1},["a","b"],true,5,null,[1]]
            [false && var.unknown, length([var.unknown]), {a = 1, b = var.unknown}.a, true ? "a" : var.unknown] ==> [false,1,1,"a"]
            """)
    void hasTerraformsValue(String expression, String json) {
        assertThat(Json.write(evaluate(expression))).isEqualTo(json);
    }

    @Test
    void aHeredocLosesItsIndent() {
        assertThat(evaluate("<<-END\n    a\n      ${1}\n    END\n").text()).isEqualTo("a\n  1\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "try(var.x, 1)",
                "try(var.x.deeper, 1)",
                "can(var.x)",
                "(true ? 1 : var.x) == 1",
                "try(path.cwd, 1)",
                "lookup(var.x, \"a\", 1)",
                "coalesce(var.x, 1)",
                "var.x == null ? 1 : 2",
                "length(flatten([var.x]))",
                "[for a in [1] : a if var.x]",
                "try(aws_kms_key.a.arn, 1)",
                "try(timestamp(), 1)",
                "try(local.gone, 1)"
            })
    void unknownIsNotAbsent(String expression) {
        assertThat(evaluate(expression).kind()).isEqualTo(Node.Kind.UNRESOLVED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[for a in range(999) : [for b in range(999) : [for c in range(999) : 1]]]",
                "regex(\".*a.*a.*a.*a.*a.*a.*a.*a.*a.*a.*a.*ab\", \"aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa\")",
                "setproduct(range(999), range(999), range(999))"
            })
    void endlessWorkIsRefused(String expression) {
        assertThatThrownBy(() -> evaluate(expression))
                .isInstanceOf(InvalidInput.class)
                .hasMessageContaining("limit");
    }

    @Test
    void deepNestingIsRefused() {
        assertThatThrownBy(() -> evaluate("[".repeat(5_000))).hasMessageContaining("nested more than 64");
    }
}
