package io.dynatus.simulation;

import static io.dynatus.support.Samples.item;

import io.dynatus.Resolution;
import io.dynatus.internal.dynamodb.call.TableAdmin;
import io.dynatus.support.Rig;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbException;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** Does what an error says, and nothing that it does not. */
final class Operator {
    private static final Pattern KEY = Pattern.compile("Correct the definition, with the key (.*?), and start");
    private static final Pattern EDITED_ID =
            Pattern.compile("may have been edited.*?dynatus\\.resolve\\.(\\S+)=applied");
    private static final Pattern RETRY =
            Pattern.compile("safe to run again, start with dynatus\\.resolve\\.(\\S+)=retry");
    private static final Pattern DELETE =
            Pattern.compile("save what you need from (\\S+) and delete it|stop every writer and delete (\\S+)\\.");

    final Map<String, Resolution> verdicts = new HashMap<>();

    private final Rig rig;
    private final Model model;

    Operator(Rig rig, Model model) {
        this.rig = rig;
        this.model = model;
    }

    /** Returns the release to start next. */
    Release follow(String error, Release release) {
        EDITED_ID.matcher(error).results().forEach(match -> verdicts.put(match.group(1), Resolution.APPLIED));
        RETRY.matcher(error).results().forEach(match -> {
            undoThePlan();
            verdicts.put(match.group(1), Resolution.RETRY);
        });
        DELETE.matcher(error).results().forEach(match -> tryToDelete(Objects.toString(match.group(1), match.group(2))));
        if (error.contains("lacks the key attribute ref")) {
            model.put("orders", item("id", "o", "ref", "r"));
        }
        List<String> key = KEY.matcher(error)
                .results()
                .findFirst()
                .map(match -> Arrays.stream(match.group(1).split(", "))
                        .map(part -> part.replaceFirst(" .*", ":S"))
                        .toList())
                .orElse(release.usersKey());
        Release next = error.matches("(?s).*(on-key-change|Correct th|duplicates|maximum for the account).*")
                ? release.corrected(key)
                : release;
        return error.contains(".undo=") ? next.reverting() : next;
    }

    private void undoThePlan() {
        for (int i = 0; i < SimulatedChanges.PROFILES; i++) {
            Map<String, AttributeValue> key = item("id", "p" + i);
            rig.db.updateItem(update -> update.tableName(rig.prefix + "profiles")
                    .key(key)
                    .updateExpression("REMOVE #plan")
                    .expressionAttributeNames(Map.of("#plan", "plan")));
        }
    }

    /** Deletes a staging table whose original stands, as someone who tidies up would. */
    void tidy(String table) {
        if (rig.exists("dynatus_history") && rig.exists(table)) {
            TableDescription live = rig.describe(table);
            if (TableAdmin.isActive(live)
                    && AttributeValue.fromS(live.tableId())
                            .equals(rig.row("history", "copy#" + rig.prefix + table)
                                    .get("originalId"))) {
                tryToDelete(rig.prefix + table + ".dynatus-copy");
            }
        }
    }

    private void tryToDelete(String table) {
        try {
            rig.db.deleteTable(delete -> delete.tableName(table));
        } catch (DynamoDbException refusedOrMissing) {
            LoggerFactory.getLogger(Operator.class).debug("{} stays", table);
        }
    }
}
