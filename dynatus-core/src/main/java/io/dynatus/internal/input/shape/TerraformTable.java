package io.dynatus.internal.input.shape;

import io.dynatus.internal.input.definition.CreationOnly;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.document.Node;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Translates the arguments of one {@code aws_dynamodb_table}. What they leave out is unmanaged, but for the billing mode. */
record TerraformTable(Node values, Set<String> ignored, List<Node> standaloneIndexes) {
    private static final String INDEXES = "GlobalSecondaryIndexes";

    /** The arguments that {@code ignore_changes} can leave to others, and the members that they become. */
    private static final Map<String, String> MEMBERS = Map.ofEntries(
            Map.entry("billing_mode", "BillingMode"),
            Map.entry("read_capacity", CreationOnly.READS),
            Map.entry("write_capacity", CreationOnly.WRITES),
            Map.entry("on_demand_throughput", "OnDemandThroughput"),
            Map.entry("warm_throughput", "WarmThroughput"),
            Map.entry("global_secondary_index", INDEXES),
            Map.entry("local_secondary_index", "LocalSecondaryIndexes"),
            Map.entry("ttl", TableBinder.TTL),
            Map.entry("point_in_time_recovery", TableBinder.RECOVERY),
            Map.entry("server_side_encryption", "SSESpecification"),
            Map.entry("stream_enabled", "StreamSpecification"),
            Map.entry("stream_view_type", "StreamSpecification"),
            Map.entry("table_class", "TableClass"),
            Map.entry("deletion_protection_enabled", "DeletionProtectionEnabled"),
            Map.entry("tags", "Tags"),
            Map.entry("tags_all", "Tags"));

    private static final Set<String> OTHER_KNOWN = Set.of(
            "name",
            "hash_key",
            "range_key",
            "attribute",
            "replica",
            "id",
            "arn",
            "stream_arn",
            "stream_label",
            "timeouts",
            "region");

    /** The provider writes an empty text, list or map for what is not set. */
    static Node argument(Node owner, String name) {
        Node value = owner.named(name);
        boolean empty = !value.isUnresolved()
                && value.text().isEmpty()
                && value.items().isEmpty()
                && value.entries().isEmpty();
        return empty ? Node.of(null, value.place()) : value;
    }

    /** Nested blocks, of which one alone may be written as a map. */
    static Node blocks(Node owner, String name) {
        Node value = argument(owner, name);
        return value.isMap() ? Node.of(List.of(value), value.place()) : value;
    }

    private static Node block(Node owner, String name) {
        Node blocks = blocks(owner, name);
        return blocks.isList() ? blocks.items().get(0) : blocks;
    }

    /** A map of members, each followed by the argument that gives it. */
    private static Node renamed(Node owner, String... membersAndArguments) {
        Node members = owner.isUnresolved() ? owner : Node.of(null, owner.place());
        for (int i = 0; i < membersAndArguments.length && owner.isMap(); i += 2) {
            Node value = argument(owner, membersAndArguments[i + 1]);
            members = value.isNull()
                            || (value.kind() == Node.Kind.NUMBER && value.text().equals("0"))
                    ? members
                    : members.with(membersAndArguments[i], value);
        }
        return members;
    }

    /** The arguments that it does not know. */
    List<Node.Entry> unknownArguments() {
        return values.entries().stream()
                .filter(entry -> !MEMBERS.containsKey(entry.key())
                        && !OTHER_KNOWN.contains(entry.key())
                        && !argument(values, entry.key()).isNull())
                .toList();
    }

    Draft draft(List<String> warnings) {
        Node billing = argument(values, "billing_mode").isNull()
                ? Node.of("PROVISIONED", values.place())
                : values.named("billing_mode");
        Node inline = blocks(values, "global_secondary_index")
                .each(index -> index(index, index.named("name"), index, index, billing));
        Node table = throughput(
                        renamed(
                                values,
                                "TableName",
                                "name",
                                "TableClass",
                                "table_class",
                                "DeletionProtectionEnabled",
                                "deletion_protection_enabled",
                                "Tags",
                                "tags"),
                        values,
                        values,
                        billing)
                .update(
                        "Tags",
                        tags -> tags.isMap()
                                ? Node.map(
                                        tags.entries().stream()
                                                .filter(tag -> !tag.value().isNull())
                                                .toList(),
                                        tags.place())
                                : tags)
                .with("BillingMode", billing)
                .with("KeySchema", keys(values.named("hash_key"), values))
                .with("AttributeDefinitions", attributes())
                .with(
                        "LocalSecondaryIndexes",
                        blocks(values, "local_secondary_index")
                                .each(index -> renamed(index, "IndexName", "name")
                                        .with("KeySchema", keys(values.named("hash_key"), index))
                                        .with("Projection", projection(index))))
                .with(INDEXES, withStandalone(inline, billing))
                .with(
                        "StreamSpecification",
                        argument(values, "stream_enabled").isNull()
                                ? null
                                : switchable(
                                        values,
                                        "StreamEnabled",
                                        "stream_enabled",
                                        "StreamViewType",
                                        "stream_view_type"))
                .with(
                        TableBinder.TTL,
                        switchable(block(values, "ttl"), "Enabled", "enabled", "AttributeName", "attribute_name"))
                .with(
                        TableBinder.RECOVERY,
                        switchable(
                                block(values, "point_in_time_recovery"),
                                "PointInTimeRecoveryEnabled",
                                "enabled",
                                "RecoveryPeriodInDays",
                                "recovery_period_in_days"))
                .with(
                        "SSESpecification",
                        switchable(
                                block(values, "server_side_encryption"),
                                "Enabled",
                                "enabled",
                                "KMSMasterKeyId",
                                "kms_key_arn"));
        Set<CreationOnly> creationOnly = creationOnly(inline);
        for (CreationOnly part : creationOnly) {
            // What is left to others need not be known.
            if (table.get(part.member()).firstUnresolved().isPresent()
                    && !part.member().matches(".*Indexes|BillingMode")) {
                table = part.part().isEmpty() || part.part().equals(CreationOnly.ANY)
                        ? table.without(part.member())
                        : table.update(part.member(), tags -> tags.without(part.part()));
            }
        }
        return new Draft(
                table,
                true,
                false,
                blocks(values, "replica").isNull()
                        ? warnings
                        : Stream.concat(warnings.stream(), Stream.of(GlobalTables.UNMANAGED))
                                .toList(),
                creationOnly);
    }

    /** A setting that is off unless it says otherwise, and has one detail when it is on. */
    private static Node switchable(
            Node block, String enabled, String enabledArgument, String detail, String detailArgument) {
        Node on = argument(block, enabledArgument);
        return block.isMap() && (on.isNull() || on.text().equals("false"))
                ? Node.of(Map.of(enabled, false), block.place())
                : renamed(block, enabled, enabledArgument, detail, detailArgument);
    }

    private static Node throughput(Node members, Node owner, Node capacity, Node billing) {
        boolean onDemand = billing.text().equals("PAY_PER_REQUEST");
        return members.with(
                        "ProvisionedThroughput",
                        onDemand
                                ? null
                                : renamed(
                                        capacity,
                                        CreationOnly.READS,
                                        "read_capacity",
                                        CreationOnly.WRITES,
                                        "write_capacity"))
                .with(
                        "OnDemandThroughput",
                        renamed(
                                block(owner, "on_demand_throughput"),
                                "MaxReadRequestUnits",
                                "max_read_request_units",
                                "MaxWriteRequestUnits",
                                "max_write_request_units"))
                .with(
                        "WarmThroughput",
                        renamed(
                                block(owner, "warm_throughput"),
                                "ReadUnitsPerSecond",
                                "read_units_per_second",
                                "WriteUnitsPerSecond",
                                "write_units_per_second"));
    }

    private static Node keys(Node hash, Node owner) {
        Node schema = blocks(owner, "key_schema");
        if (!schema.isNull()) {
            return schema.each(key -> renamed(key, "AttributeName", "attribute_name", "KeyType", "key_type"));
        }
        Node range = argument(owner, "range_key");
        return Node.of(
                Stream.of(Map.entry(hash, "HASH"), Map.entry(range, "RANGE"))
                        .filter(key -> !key.getKey().isNull())
                        .map(key -> Node.of(
                                Map.of("AttributeName", key.getKey(), "KeyType", key.getValue()),
                                key.getKey().place()))
                        .toList(),
                owner.place());
    }

    private static Node projection(Node owner) {
        Node projection = renamed(owner, "ProjectionType", "projection_type", "NonKeyAttributes", "non_key_attributes");
        return projection.get("ProjectionType").text().matches("ALL|KEYS_ONLY")
                ? projection.without("NonKeyAttributes")
                : projection;
    }

    private static Node index(Node index, Node name, Node projection, Node capacity, Node billing) {
        return index.isUnresolved()
                ? index
                : throughput(Node.of(Map.of("IndexName", name), index.place()), index, capacity, billing)
                        .with("KeySchema", keys(index.named("hash_key"), index))
                        .with("Projection", projection(projection));
    }

    /** A state lists a standalone index under its table too. */
    private Node withStandalone(Node inline, Node billing) {
        if (inline.isUnresolved()) {
            return inline;
        }
        Set<String> names = standaloneIndexes.stream()
                .map(index -> index.named("index_name").text())
                .collect(Collectors.toSet());
        return Node.of(
                Stream.concat(
                                inline.items().stream()
                                        .filter(index -> !names.contains(
                                                index.get("IndexName").text())),
                                standaloneIndexes.stream().map(index -> {
                                    Node capacity = renamed(
                                            block(index, "provisioned_throughput"),
                                            "read_capacity",
                                            "read_capacity_units",
                                            "write_capacity",
                                            "write_capacity_units");
                                    return index(
                                            index,
                                            index.named("index_name"),
                                            block(index, "projection"),
                                            capacity,
                                            billing);
                                }))
                        .toList(),
                values.place());
    }

    /** The provider keeps them as a set, so one that is stated twice is no mistake. */
    private Node attributes() {
        Node own = blocks(values, "attribute")
                .each(attribute -> renamed(attribute, "AttributeName", "name", "AttributeType", "type"));
        Set<List<String>> seen = new HashSet<>();
        return own.isUnresolved()
                ? own
                : Node.of(
                        Stream.concat(
                                        own.items().stream(),
                                        standaloneIndexes.stream()
                                                .flatMap(index -> blocks(index, "key_schema").items().stream())
                                                .map(key -> renamed(
                                                        key,
                                                        "AttributeName",
                                                        "attribute_name",
                                                        "AttributeType",
                                                        "attribute_type")))
                                .filter(attribute -> seen.add(List.of(
                                        attribute.get("AttributeName").text(),
                                        attribute.get("AttributeType").text())))
                                .toList(),
                        own.place());
    }

    private Set<CreationOnly> creationOnly(Node inlineIndexes) {
        Set<CreationOnly> parts = new HashSet<>();
        for (String path : ignored.contains("all") || ignored.contains("*") ? MEMBERS.keySet() : ignored) {
            String[] names = path.split("\\.", 2);
            String member = MEMBERS.get(names[0]);
            if (member != null) {
                parts.add(new CreationOnly(
                        member, !member.equals("Tags") ? "" : names.length > 1 ? names[1] : CreationOnly.ANY));
            }
        }
        if (parts.contains(CreationOnly.of(INDEXES))) {
            inlineIndexes
                    .items()
                    .forEach(index -> parts.add(
                            new CreationOnly(INDEXES, index.get("IndexName").text())));
        }
        return parts;
    }
}
