package io.dynatus.internal.tables.apply;

import io.dynatus.DynatusException;
import io.dynatus.internal.dynamodb.call.CallFailed;
import io.dynatus.internal.dynamodb.call.Calls;
import io.dynatus.internal.input.definition.TableSpec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.http.SdkHttpResponse;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.ListTablesRequest;
import software.amazon.awssdk.services.dynamodb.model.ListTablesResponse;
import software.amazon.awssdk.services.dynamodb.model.LocalSecondaryIndex;

/** Refuses names that differ only in case on dynoxide, which keeps the items of both in one store. */
public final class LetterCase {
    private static final String HEADER = "x-dynoxide-version";

    private LetterCase() {}

    /**
     * Makes no call on AWS, nor where the tables are up to date and their own names are distinct.
     *
     * @param changing whether any table is to be created or changed
     */
    public static void check(Calls calls, List<TableSpec> tables, String history, boolean changing) {
        if (!calls.destination().isEmulator()) {
            return;
        }
        List<String> own = Stream.concat(tables.stream().map(TableSpec::name), Stream.of(history))
                .toList();
        Set<String> pairs = new TreeSet<>(pairs("the tables", own, own));
        for (TableSpec table : tables) {
            for (List<String> indexes : List.of(
                    table.table().globalSecondaryIndexes().stream()
                            .map(GlobalSecondaryIndex::indexName)
                            .toList(),
                    table.table().localSecondaryIndexes().stream()
                            .map(LocalSecondaryIndex::indexName)
                            .toList())) {
                pairs.addAll(pairs("in " + table.name() + " the indexes", indexes, indexes));
            }
        }
        ListTablesResponse page = changing || !pairs.isEmpty() ? firstPageOfDynoxide(calls) : null;
        if (page == null) {
            return;
        }
        List<String> live = new ArrayList<>(page.tableNames());
        while (page.lastEvaluatedTableName() != null) {
            page = list(calls, page.lastEvaluatedTableName());
            live.addAll(page.tableNames());
        }
        pairs.addAll(pairs("the tables", own, live));
        if (!pairs.isEmpty()) {
            throw new DynatusException(
                    "The embedded engine (dynoxide) would mix the items of names that differ only in case: "
                            + String.join("; ", pairs)
                            + ". Rename one, delete the one that is left over, or use another emulator.");
        }
    }

    private static List<String> pairs(String what, Collection<String> these, Collection<String> those) {
        return these.stream()
                .flatMap(one -> those.stream()
                        .filter(other -> one.equalsIgnoreCase(other) && !one.equals(other))
                        .map(other -> what + " " + String.join(" and ", new TreeSet<>(List.of(one, other)))))
                .toList();
    }

    /** Null for any other emulator. dynoxide names itself in each answer, and lets everyone list its tables. */
    private static @Nullable ListTablesResponse firstPageOfDynoxide(Calls calls) {
        try {
            ListTablesResponse page = list(calls, null);
            SdkHttpResponse http = page.sdkHttpResponse();
            return http != null && http.firstMatchingHeader(HEADER).isPresent() ? page : null;
        } catch (CallFailed e) {
            if (e.is(CallFailed.Kind.DENIED, CallFailed.Kind.UNSUPPORTED)) {
                return null;
            }
            throw e;
        }
    }

    private static ListTablesResponse list(Calls calls, @Nullable String after) {
        return calls.send(
                ListTablesRequest.builder().exclusiveStartTableName(after).build(), ListTablesResponse.class);
    }
}
