package io.dynatus;

import static io.dynatus.support.Samples.errorOf;
import static io.dynatus.support.Samples.inSync;
import static io.dynatus.support.Samples.only;
import static io.dynatus.support.Samples.table;
import static io.dynatus.support.Samples.users;
import static org.assertj.core.api.Assertions.assertThat;

import io.dynatus.support.Customer;
import io.dynatus.support.Rig;
import io.dynatus.support.Table;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.enhanced.dynamodb.mapper.StaticAttributeTag;
import software.amazon.awssdk.enhanced.dynamodb.mapper.StaticAttributeTags;
import software.amazon.awssdk.enhanced.dynamodb.mapper.StaticTableSchema;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.ProjectionType;

/** Tables that come from mapped classes. */
public class EntityTest {
    @AutoClose
    final Rig rig = Rig.aws();

    /** A schema whose attributes are written as {@code name:type}, each followed by its tags. */
    private static Table entity(Object... attributesAndTags) {
        StaticTableSchema.Builder<Object> schema = StaticTableSchema.builder(Object.class);
        for (int i = 0; i < attributesAndTags.length; i += 2) {
            String attribute = (String) attributesAndTags[i];
            StaticAttributeTag[] tags = ((List<?>) attributesAndTags[i + 1]).toArray(StaticAttributeTag[]::new);
            Class<?> type = attribute.endsWith(":N") ? Long.class : String.class;
            schema.addAttribute(
                    type,
                    each -> each.name(attribute.replaceFirst(":.", ""))
                            .getter(item -> null)
                            .setter((item, value) -> {})
                            .tags(tags));
        }
        return new Table(TableDefinition.fromSchema("users", schema.build()));
    }

    private static final List<StaticAttributeTag> KEY = List.of(StaticAttributeTags.primaryPartitionKey());
    private static final Table CUSTOMERS = new Table(TableDefinition.fromBean("users", Customer.class));

    private static List<StaticAttributeTag> hashOf(String index) {
        return List.of(StaticAttributeTags.secondaryPartitionKey(index));
    }

    private static Table posts(StaticAttributeTag... moreOnId) {
        return entity(
                "id:S",
                Stream.concat(KEY.stream(), Stream.of(moreOnId)).toList(),
                "title:S",
                List.of(StaticAttributeTags.primarySortKey()),
                "date:S",
                List.of(StaticAttributeTags.secondarySortKey("by-date")));
    }

    @Test
    void aLiveProjectionIsKeptUnlessCodeStatesOne() {
        Function<ProjectionType, Consumer<GlobalSecondaryIndex.Builder>> projecting =
                type -> index -> index.projection(projection -> projection.projectionType(type));
        rig.given(users().index("by-mail", "mail:S").eachIndex(projecting.apply(ProjectionType.KEYS_ONLY)));

        assertThat(only(inSync(rig.run(rig.builder(CUSTOMERS).onIndexChange(OnIndexChange.REBUILD))))
                        .steps())
                .isEmpty();
        assertThat(errorOf(rig.sync(CUSTOMERS.eachIndex(index -> index.projection(projection ->
                        projection.projectionType(ProjectionType.INCLUDE).nonKeyAttributes("a"))))))
                .contains("KEYS_ONLY ->");
    }

    @Test
    void anIndexMayBeLiveAsLocalOrGlobal() {
        Table asGlobal = posts(StaticAttributeTags.secondaryPartitionKey("by-date"));
        rig.given(table("users", "id:S", "title:S").local("by-date", "id:S", "date:S"));
        assertThat(only(rig.given(asGlobal)).steps()).isEmpty();
        assertThat(errorOf(rig.sync(table("users", "id:S", "title:S").index("by-date", "id:S", "date:S"))))
                .contains("local index of that name");

        try (Rig other = Rig.aws()) {
            other.given(table("users", "id:S", "title:S").index("by-date", "id:S", "date:S"));
            assertThat(only(other.given(posts())).steps()).isEmpty();
        }
    }

    @Test
    void classesOnOneTableMerge() {
        rig.given(
                CUSTOMERS,
                entity("id:S", KEY, "due:N", hashOf("by-due"), "mail:S", hashOf("by-mail"))
                        .ttl("expires"));

        assertThat(only(rig.given(users().index("by-mail", "mail:S")
                                .index("by-due", "due:N")
                                .ttl("expires")))
                        .steps())
                .isEmpty();
    }

    @Test
    void classesThatDisagreeAreBothNamed() {
        assertThat(errorOf(rig.sync(CUSTOMERS, entity("id:N", KEY))))
                .contains(Customer.class.getName(), "java.lang.Object", "id (N) HASH");
        assertThat(errorOf(rig.sync(CUSTOMERS.ttl("a"), entity("id:S", KEY).ttl("b"))))
                .contains("differ in TimeToLiveSpecification");
    }

    @Test
    void aDefinitionRulesAndTheClassIsCheckedBeforeAnyCall() {
        Map<Table, String> wrong = Map.of(
                table("users", "pk:S").index("by-mail", "mail:S"), "the key is id (S) HASH",
                users().index("by-mail", "mail:N"), "the key of the index by-mail",
                users(), "by-mail that is missing",
                users().index("by-mail", "mail:S").index("by-photo", "photo:S"), "photo has the type B");
        wrong.forEach((file, error) -> {
            assertThat(errorOf(rig.sync(file, CUSTOMERS))).contains(Customer.class.getName(), error);
            assertThat(rig.last().calls()).isEmpty();
        });

        rig.given(users().index("by-mail", "mail:S").index("more", "more:S"), CUSTOMERS);
        assertThat(rig.describe("users").globalSecondaryIndexes()).hasSize(2);
    }

    @Test
    void aPackageDefinesATableForEachClassWithAKey() {
        SyncReport report = inSync(rig.run(rig.builder().entityPackages("io.dynatus.support", "io.dynatus.support")));

        assertThat(only(report).table()).isEqualTo(rig.prefix + "customer");
        assertThat(only(report).source()).isEqualTo(Customer.class.getName());
        assertThat(errorOf(rig.run(rig.builder().entityPackages("io.dynatus.scanned"))))
                .contains("no @DynamoDbBean", "dynatus.entity-packages");
    }

    @Test
    void aFlattenedKeyClassHasNoTable() {
        for (String[] packages : List.of(
                new String[] {"io.dynatus.flattened"},
                new String[] {"io.dynatus.flattened.keys", "io.dynatus.flattened.orders"})) {
            assertThat(only(inSync(rig.run(rig.builder().entityPackages(packages))))
                            .table())
                    .isEqualTo(rig.prefix + "order");
        }
    }
}
