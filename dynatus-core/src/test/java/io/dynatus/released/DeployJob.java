package io.dynatus.released;

import io.dynatus.Dynatus;
import io.dynatus.Pipeline;
import io.dynatus.SavedPlan;
import io.dynatus.SyncHistory;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** A deploy job written against the public API of 0.2.0, so that it can be loaded beside that release too. */
public final class DeployJob implements BiFunction<DynamoDbAsyncClient, List<String>, String> {
    /** The arguments are {@code plan}, {@code apply PLAN} or {@code history}, and then settings as name=value. */
    @Override
    public String apply(DynamoDbAsyncClient client, List<String> arguments) {
        Dynatus.Builder builder = Dynatus.builder(client).application("shop");
        arguments.stream()
                .skip(arguments.get(0).equals("apply") ? 2 : 1)
                .map(setting -> setting.split("=", 2))
                .forEach(setting -> builder.option(setting[0], setting[1]));
        try (Pipeline pipeline = builder.buildPipeline()) {
            return switch (arguments.get(0)) {
                case "plan" -> pipeline.review().join().save().toJson();
                case "apply" ->
                    pipeline.apply(SavedPlan.fromJson(arguments.get(1), "plan.json"))
                            .join()
                            .toJson();
                default -> lines(pipeline.dynatus().history().join());
            };
        }
    }

    private static String lines(SyncHistory history) {
        return Stream.concat(
                        history.definitions().stream()
                                .map(row -> List.of(
                                        row.table(),
                                        row.applied(),
                                        row.application().orElse(""),
                                        row.release().orElse(""),
                                        row.fingerprint(),
                                        row.tableId(),
                                        row.steps(),
                                        row.time())),
                        history.changes().stream()
                                .map(row -> List.of(row.id(), row.state(), row.order(), row.appliedAt())))
                .map(Object::toString)
                .collect(Collectors.joining("\n"));
    }
}
