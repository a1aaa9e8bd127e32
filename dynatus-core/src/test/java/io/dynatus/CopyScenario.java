package io.dynatus;

import static io.dynatus.support.Samples.canonical;
import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.people;
import static io.dynatus.support.Samples.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import io.dynatus.support.Wire;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;

/** A table of people that is to be keyed by email. */
abstract class CopyScenario {
    static final String STAGING = "users.dynatus-copy";
    static final Table REKEYED = table("users", "email:S");
    static final List<Map<String, AttributeValue>> PEOPLE = people(12);

    @AutoClose
    final Rig rig = Rig.aws();

    static Dynatus.Builder copying(Rig world, Wire wire, Table table) {
        return world.builder(wire, table).onKeyChange(OnKeyChange.COPY).copySegments(2);
    }

    Dynatus.Builder copying(Table table) {
        return copying(rig, rig.wire(), table);
    }

    static void fill(Rig world, Table table) {
        world.given(table);
        world.put("users", PEOPLE);
    }

    static void assertCopied(Rig world) {
        assertThat(Keys.names(world.describe("users").keySchema())).containsExactly("email");
        assertThat(world.items("users")).isEqualTo(canonical(PEOPLE));
        assertThat(world.exists(STAGING)).isFalse();
        assertThat(world.items("dynatus_history"))
                .filteredOn(row -> !row.containsKey("revision"))
                .extracting(row -> row.get("phase"))
                .containsExactly(AttributeValue.fromS("done"));
    }

    void assertUntouched() {
        assertThat(Keys.names(rig.describe("users").keySchema())).containsExactly("id");
        assertThat(rig.exists(STAGING)).isFalse();
    }

    void dieAt(Predicate<DynamoDbRequest> call, boolean lands) {
        Wire wire = rig.wire();
        AtomicBoolean dead = wire.dying(call, lands);
        errorOf(rig.run(copying(rig, wire, REKEYED)));
        assertThat(dead).isTrue();
        rig.time.skip(Duration.ofMinutes(1));
    }

    boolean fillsNewTable(DynamoDbRequest request) {
        return request instanceof BatchWriteItemRequest batch
                && batch.requestItems().containsKey(rig.prefix + "users");
    }

    /** Someone who tidies up, and does not stop at the protection. */
    void deleteByHand(String table) {
        rig.time.skip(Duration.ofMinutes(1));
        if (rig.describe(table).deletionProtectionEnabled()) {
            rig.db.updateTable(update -> update.tableName(rig.prefix + table).deletionProtectionEnabled(false));
        }
        rig.db.deleteTable(delete -> delete.tableName(rig.prefix + table));
        rig.time.skip(Duration.ofMinutes(1));
    }
}
