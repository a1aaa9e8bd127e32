package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Documents;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DeleteResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.GetResourcePolicyResponse;
import software.amazon.awssdk.services.dynamodb.model.PutResourcePolicyRequest;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;

/** The resource policy, compared by meaning because AWS rewrites it. */
public final class PolicySetting implements Setting {

    private static final String KEY = "resource policy";

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return all || spec.table().resourcePolicy() != null ? List.of(read(table)) : List.of();
    }

    private static DynamoDbRequest read(TableDescription table) {
        return GetResourcePolicyRequest.builder().resourceArn(table.tableArn()).build();
    }

    @Override
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        return GetResourcePolicyResponse.builder()
                .policy(
                        TableSpec.NO_POLICY.equals(spec.table().resourcePolicy())
                                ? null
                                : spec.table().resourcePolicy())
                .build();
    }

    @Override
    public void compare(Comparison c) {
        String wanted = c.declared.resourcePolicy();
        if (wanted == null
                || (!wanted.equals(TableSpec.NO_POLICY) && c.lacks(read(c.table), KEY))
                || !c.live.answers().containsKey(read(c.table))) {
            return;
        }
        String live = live(c);
        String arn = c.table.tableArn();
        if (wanted.equals(TableSpec.NO_POLICY)) {
            if (live != null) {
                c.add(Step.call(
                        KEY,
                        Effect.REMOVES,
                        "delete " + KEY,
                        DeleteResourcePolicyRequest.builder().resourceArn(arn).build()));
            }
        } else if (live == null || !meaning(live).equals(meaning(wanted))) {
            DynamoDbRequest request = PutResourcePolicyRequest.builder()
                    .resourceArn(arn)
                    .policy(wanted)
                    .build();
            c.add(Step.call(
                    KEY,
                    live == null ? Effect.ADDS : Effect.CHANGES,
                    (live == null ? "set " : "replace ") + KEY,
                    request));
        }
    }

    private static @Nullable String live(Comparison c) {
        return c.live.answer(read(c.table), GetResourcePolicyResponse.class)
                .map(GetResourcePolicyResponse::policy)
                .orElse(null);
    }

    private static Object meaning(String policy) {
        Node root = Documents.parseJson(KEY, policy);
        return meaning("", root.has("Version") ? root : root.with("Version", "2008-10-17"));
    }

    /** Lists are sets, one value equals a list of it, and an account equals its root user. */
    private static Object meaning(String key, Node node) {
        if (node.isList()) {
            Set<Object> members =
                    node.items().stream().map(item -> meaning(key, item)).collect(Collectors.toSet());
            return members.size() == 1 ? members.iterator().next() : members;
        }
        if (node.isMap()) {
            Map<String, Object> members = new HashMap<>();
            node.entries().forEach(entry -> members.put(entry.key(), meaning(entry.key(), entry.value())));
            members.remove("Sid", "");
            return members;
        }
        return switch (key) {
            case "Principal", "NotPrincipal" -> Map.of("AWS", node.text());
            case "AWS" -> node.text().replaceFirst("^arn:[\\w-]+:iam::(\\d{12}):root$", "$1");
            case "Action", "NotAction" -> node.text().toLowerCase(Locale.ROOT);
            default -> node.text();
        };
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        return c.declared.resourcePolicy() != null ? next : next.with(table -> table.resourcePolicy(live(c)));
    }
}
