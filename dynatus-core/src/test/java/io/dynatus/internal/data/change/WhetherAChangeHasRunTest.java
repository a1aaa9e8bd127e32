package io.dynatus.internal.data.change;

import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.dynamodb.history.Row;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhetherAChangeHasRunTest {
    private static Deployment deployment(String application, String tables) {
        return new Deployment(
                application,
                tables.chars().boxed().collect(Collectors.toMap(Character::toString, table -> List.of("id"))));
    }

    /** Each letter is a table. */
    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        the same name                 | shop | ab | shop | bc | false | THIS_SERVICE
        the same class                | shop | ab | till | bc | true  | THIS_SERVICE
        the same tables               | shop | ab | till | ab | false | THIS_SERVICE
        another stage                 | shop | a  | shop | b  | true  | ANOTHER_DEPLOYMENT
        unnamed, one table shared     | ''   | a  | ''   | ab | false | UNCLEAR
        named, one table shared       | shop | a  | till | ab | false | UNCLEAR
        no tables, the same name      | shop | '' | shop | a  | false | THIS_SERVICE
        no tables, the same class     | ''   | a  | ''   | '' | true  | THIS_SERVICE
        no tables, and nothing alike  | ''   | '' | ''   | '' | false | UNCLEAR
        """)
    void whoseARowIs(
            String name,
            String writer,
            String itsTables,
            String reader,
            String tables,
            boolean sameClass,
            Deployment.Owner owner) {
        Row row = deployment(writer, itsTables).on(Row.of("history", "change#x"));

        assertThat(deployment(reader, tables).ownerOf(row, sameClass)).isEqualTo(owner);
    }

    @Test
    void aRowOfTheFirstReleaseCountsForAll() {
        assertThat(deployment("shop", "a").ownerOf(Row.of("history", "change#x"), false))
                .isEqualTo(Deployment.Owner.THIS_SERVICE);
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
        no sign                  | ''   | false | false | false | FOLLOW_HISTORY
        a sign                   | ''   | false | true  | false | ASK
        a sign, but new tables   | ''   | false | true  | true  | FOLLOW_HISTORY
        a sign, but a history    | ''   | true  | true  | false | FOLLOW_HISTORY
        answered with none       | none | false | true  | false | FOLLOW_HISTORY
        answered with an order   | 3    | false | true  | false | RECORD
        coming from another tool | 3    | false | false | false | RECORD
        left on, with new tables | 3    | false | false | true  | FOLLOW_HISTORY
        left on, with a history  | 3    | true  | false | false | FOLLOW_HISTORY
        """)
    void whetherToAsk(
            String name,
            String baseline,
            boolean hasChanges,
            boolean sign,
            boolean newTables,
            Baseline.Decision decision) {
        assertThat(new Baseline(baseline).decide(hasChanges, sign, () -> newTables))
                .isEqualTo(decision);
    }
}
