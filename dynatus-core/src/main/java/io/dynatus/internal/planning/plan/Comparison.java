package io.dynatus.internal.planning.plan;

import io.dynatus.internal.input.definition.Keys;
import io.dynatus.internal.input.definition.TableSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexDescription;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.UpdateGlobalSecondaryIndexAction;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** What settings compare, and where they put what they find. */
public final class Comparison {

    /** The definition without what the live table fills in, from which a new table is made. */
    public final TableSpec asWritten;

    public final TableSpec spec;
    public final CreateTableRequest declared;
    public final LiveTable live;
    public final TableDescription table;
    public final AllowedChanges allowed;

    public final List<Step> steps = new ArrayList<>();
    public final List<Wait> waits = new ArrayList<>();
    public final List<String> warnings = new ArrayList<>();

    public Comparison(TableSpec spec, LiveTable live, AllowedChanges allowed) {
        this.spec = UnstatedIndexes.filledIn(ExternallyManaged.without(spec, live), live.table(), allowed);
        this.declared = this.spec.table();
        this.asWritten = spec;
        this.live = live;
        this.table = live.table();
        this.allowed = allowed;
    }

    public void add(Step step) {
        steps.add(step);
    }

    /** Notes that DynamoDB is still changing something. */
    public void updating(String what) {
        waits.add(new Wait("", "update " + what, Wait.Scope.UPDATE));
    }

    public static boolean isChanging(@Nullable String status) {
        return status != null && status.matches("ENABLING|DISABLING|UPDATING");
    }

    /** A step that changes one value with UpdateTable. */
    public Step change(String what, Object from, Object to, Consumer<UpdateTableRequest.Builder> update) {
        return Step.call(what, Effect.CHANGES, what + ": " + from + " -> " + to, update(update));
    }

    public UpdateTableRequest update(Consumer<UpdateTableRequest.Builder> update) {
        return UpdateTableRequest.builder()
                .tableName(spec.name())
                .applyMutation(update)
                .build();
    }

    public static Consumer<UpdateTableRequest.Builder> onIndex(
            String name, Consumer<UpdateGlobalSecondaryIndexAction.Builder> action) {
        return update -> update.globalSecondaryIndexUpdates(GlobalSecondaryIndexUpdate.builder()
                .update(index -> index.indexName(name).applyMutation(action))
                .build());
    }

    /** Notes an unsupported step if the endpoint lacks the read. */
    public boolean lacks(DynamoDbRequest read, String setting) {
        boolean lacks = live.unsupported().contains(read);
        if (lacks) {
            add(Step.unsupported(setting, "set " + setting, "The endpoint does not support it."));
        }
        return lacks;
    }

    /** The billing mode that the table will have. */
    public BillingMode billing() {
        return Objects.requireNonNullElse(spec.billing(), live.billing());
    }

    public boolean ignoresCapacity() {
        return allowed.ignoreCapacity() || spec.notes().autoScaled();
    }

    /** Visits each declared index that is live and stays as it is. */
    public void forEachUnchangedIndex(BiConsumer<GlobalSecondaryIndex, GlobalSecondaryIndexDescription> visit) {
        for (GlobalSecondaryIndex index : declared.globalSecondaryIndexes()) {
            live.index(index.indexName())
                    .filter(found -> shape(index).equals(shape(found)))
                    .ifPresent(found -> visit.accept(index, found));
        }
    }

    public String shape(GlobalSecondaryIndex index) {
        return IndexText.index(index.keySchema(), index.projection(), declared.attributeDefinitions());
    }

    public String shape(GlobalSecondaryIndexDescription index) {
        return IndexText.index(index.keySchema(), index.projection(), table.attributeDefinitions());
    }

    /** The live indexes that the definition does not name. */
    public List<GlobalSecondaryIndexDescription> undeclaredIndexes() {
        return live.indexes().stream()
                .filter(index -> spec.index(index.indexName()).isEmpty())
                .toList();
    }

    /** Those of them that stay. */
    public List<GlobalSecondaryIndexDescription> keptIndexes() {
        return undeclaredIndexes().stream()
                .filter(index -> !allowed.mayDrop(index.indexName()))
                .toList();
    }

    /** The attributes of a live key to which the definition gives another type. */
    public List<String> retyped(List<KeySchemaElement> liveKey) {
        Map<String, String> wanted = Keys.types(declared.attributeDefinitions());
        Map<String, String> present = Keys.types(table.attributeDefinitions());
        return Keys.names(liveKey).stream()
                .filter(name -> wanted.containsKey(name) && !Objects.equals(wanted.get(name), present.get(name)))
                .toList();
    }
}
