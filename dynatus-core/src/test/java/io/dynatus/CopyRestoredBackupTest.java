package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.support.Table;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;

/** A copy is killed while it fills the new table, and someone puts a backup in that table's place. */
class CopyRestoredBackupTest extends CopyScenario {
    private static final List<Map<String, AttributeValue>> OLDER = PEOPLE.subList(0, 10);

    @BeforeEach
    void kill() {
        fill(rig, users());
        dieAt(this::fillsNewTable, false);
    }

    private void restore(String key, List<Map<String, AttributeValue>> items) {
        if (rig.exists("users")) {
            deleteByHand("users");
        }
        rig.db.createTable(create -> create.tableName(rig.prefix + "users")
                .billingMode(BillingMode.PAY_PER_REQUEST)
                .keySchema(KeySchemaElement.builder()
                        .attributeName(key)
                        .keyType("HASH")
                        .build())
                .attributeDefinitions(AttributeDefinition.builder()
                        .attributeName(key)
                        .attributeType("S")
                        .build()));
        rig.time.skip(Duration.ofMinutes(5));
        rig.put("users", items);
    }

    private SyncReport start(Table table) {
        return rig.run(copying(table).revert(true));
    }

    private void assertHolds(String key, List<Map<String, AttributeValue>> items) {
        assertThat(rig.describe("users").keySchema().get(0).attributeName()).isEqualTo(key);
        assertThat(rig.items("users")).isEqualTo(canonical(items));
        assertThat(rig.exists(STAGING)).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"id,id", "id,email", "email,id", "email,email"})
    void withoutTheStagingTableTheRestoredOneCounts(String restored, String declared) {
        deleteByHand(STAGING);
        restore(restored, OLDER);

        assertThat(inSync(start(declared.equals("id") ? users() : REKEYED)).toJson())
                .contains("has 10 items, and the copy had 12");
        assertHolds(declared, OLDER);
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "email"})
    void aBackupWithEveryItemTakesTheOriginalsPlace(String declared) {
        restore("id", PEOPLE);

        inSync(start(declared.equals("id") ? users() : REKEYED));
        assertHolds(declared, PEOPLE);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void ofTwoTablesThatDifferTheOperatorChooses(boolean keepsRestored) {
        restore("id", OLDER);
        assertThat(errorOf(start(REKEYED))).contains("fills it again", "to keep it as it is");
        assertThat(rig.items(STAGING)).isEqualTo(canonical(PEOPLE));
        assertThat(rig.items("users")).isEqualTo(canonical(OLDER));

        deleteByHand(keepsRestored ? STAGING : "users");
        inSync(start(REKEYED));
        assertHolds("email", keepsRestored ? OLDER : PEOPLE);
    }

    @Test
    void aBackupWithTheNewKeyGetsTheItemsThatItLacks() {
        restore("email", OLDER);

        inSync(start(REKEYED));
        assertHolds("email", PEOPLE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"half filled", "missing", "empty"})
    void aTableThatIsNoBackupIsRefusedUntilOneIsRestored(String state) {
        deleteByHand(STAGING);
        switch (state) {
            case "half filled" -> rig.put("users", PEOPLE.subList(0, 3));
            case "missing" -> deleteByHand("users");
            default -> restore("id", List.of());
        }
        for (int start = 0; start < 2; start++) {
            assertThat(errorOf(start(REKEYED))).contains("from a backup").doesNotContain("dynatus_history");
        }

        restore("email", OLDER);
        inSync(start(REKEYED));
        assertHolds("email", OLDER);
    }
}
