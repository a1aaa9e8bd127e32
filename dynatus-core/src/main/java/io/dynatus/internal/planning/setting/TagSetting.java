package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Effect;
import io.dynatus.internal.planning.plan.Step;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTagsOfResourceResponse;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.Tag;
import software.amazon.awssdk.services.dynamodb.model.TagResourceRequest;

/** Tags merge: declared ones are set, and none is ever removed. */
public final class TagSetting implements Setting {

    private static final String KEY = "tags";

    @Override
    public List<DynamoDbRequest> reads(TableSpec spec, TableDescription table, boolean all) {
        return all || !spec.table().tags().isEmpty() ? List.of(read(table)) : List.of();
    }

    private static DynamoDbRequest read(TableDescription table) {
        return ListTagsOfResourceRequest.builder().resourceArn(table.tableArn()).build();
    }

    @Override
    public Object simulatedResponse(TableSpec spec, DynamoDbRequest read) {
        return ListTagsOfResourceResponse.builder().tags(spec.table().tags()).build();
    }

    @Override
    public void compare(Comparison c) {
        if (c.declared.tags().isEmpty()
                || c.lacks(read(c.table), KEY)
                || !c.live.answers().containsKey(read(c.table))) {
            return;
        }
        Map<String, String> live = live(c);
        List<Tag> changed = c.declared.tags().stream()
                .filter(tag -> !tag.value().equals(live.get(tag.key())))
                .toList();
        if (!changed.isEmpty()) {
            String changes = changed.stream()
                    .map(tag -> tag.key() + ": " + live.getOrDefault(tag.key(), "none") + " -> " + tag.value())
                    .collect(Collectors.joining(", "));
            DynamoDbRequest request = TagResourceRequest.builder()
                    .resourceArn(c.table.tableArn())
                    .tags(changed)
                    .build();
            c.add(Step.call(KEY, Effect.CHANGES, "tags (" + changes + ")", request));
        }
    }

    private static Map<String, String> live(Comparison c) {
        Map<String, String> tags = new TreeMap<>();
        c.live.answer(read(c.table), ListTagsOfResourceResponse.class)
                .ifPresent(answer ->
                        answer.tags().forEach(tag -> tags.put(tag.key(), Objects.toString(tag.value(), ""))));
        tags.keySet().removeIf(key -> key.startsWith("aws:"));
        return tags;
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        Map<String, String> tags = live(c);
        c.declared.tags().forEach(tag -> tags.put(tag.key(), tag.value()));
        List<Tag> merged = tags.entrySet().stream()
                .map(tag ->
                        Tag.builder().key(tag.getKey()).value(tag.getValue()).build())
                .toList();
        return merged.isEmpty() ? next : next.with(table -> table.tags(merged));
    }
}
