package io.dynatus.internal.data.file;

import io.dynatus.change.Backfill;
import io.dynatus.internal.data.backfill.Backfills;
import io.dynatus.internal.data.change.ChangeContext;
import io.dynatus.internal.data.change.ChangeSpec;
import io.dynatus.internal.input.definition.Draft;
import io.dynatus.internal.input.definition.SpecWriter;
import io.dynatus.internal.input.definition.TableBinder;
import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.input.document.Locations;
import io.dynatus.internal.input.document.Node;
import io.dynatus.internal.input.document.Place;
import io.dynatus.internal.input.document.Problems;
import io.dynatus.internal.input.template.Inputs;
import io.dynatus.support.Samples;
import io.dynatus.support.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** A folder of change files for the table users. */
record Folder(Path path) {
    static final Table USERS = Samples.table("users", "pk:S")
            .index("by-group", "group:S", "rank:N")
            .ttl("expires");
    static final Map<String, TableSpec> TABLES = Map.of(
            "users",
            TableBinder.bind(new Draft(Node.of(SpecWriter.write(USERS.definition()), Place.of("users")), false)));

    static final String SAMPLE = """
            table: users
            author: accounts-team
            background: true
            capacity-per-second: 500
            version-attribute: version
            where:
              pk: {begins-with: "USER#"}
            steps:
              - default: {plan: free}
              - set: {schema: 2}
              - copy: {name: displayName}
              - rename: {mail: email}
              - compose: {group: "EMAIL#{email}"}
              - convert: {age: number, expires: epoch-seconds}
              - remove: [legacy, old]
            """;

    static List<ChangeFile> read(@Nullable List<String> locations, Map<String, String> placeholders) {
        Problems problems = new Problems();
        List<ChangeFile> files = ChangeFiles.read(
                locations,
                Locations.defaultLoader(),
                new Inputs(placeholders, name -> Optional.empty(), null),
                TABLES,
                problems);
        problems.throwIfAny();
        return files;
    }

    ChangeFile file(String name, String text, Map<String, String> placeholders) {
        return read(List.of("file:" + Samples.write(path, name, text)), placeholders)
                .get(0);
    }

    ChangeSpec spec(String text) {
        return file("0002-add-plan.yaml", text, Map.of()).spec("default");
    }

    /** The steps are separated by semicolons. */
    ChangeSpec steps(String steps) {
        return spec("table: users\nsteps:\n- " + steps.replace("; ", "\n- "));
    }

    static UnaryOperator<Map<String, AttributeValue>> function(ChangeSpec spec) {
        List<UnaryOperator<Map<String, AttributeValue>>> given = new ArrayList<>();
        Backfill backfill = Backfills.of((table, function, settings) -> {
            given.add(function);
            return 0;
        });
        spec.body().prepare(ChangeContext.of(new NoClient(), backfill)).apply().run();
        return given.get(0);
    }

    static Map<String, AttributeValue> apply(ChangeSpec spec, Map<String, AttributeValue> item) {
        return function(spec).apply(new HashMap<>(item));
    }

    private static final class NoClient implements DynamoDbAsyncClient {
        @Override
        public String serviceName() {
            return SERVICE_NAME;
        }

        @Override
        public void close() {}
    }
}
