package io.dynatus.simulation;

import io.dynatus.Dynatus;
import io.dynatus.support.Wire;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndexUpdate;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/** Checks that no instance destroys what a newer one made. */
final class Seniority {
    private final Map<String, Integer> makers = new HashMap<>();
    private final Set<Release> seenInPlace = new HashSet<>();
    private final List<String> faults;
    private final boolean releasesAreKnown;

    Seniority(List<String> faults, boolean releasesAreKnown) {
        this.faults = faults;
        this.releasesAreKnown = releasesAreKnown;
    }

    Dynatus.Builder telling(Dynatus.Builder builder, Release release) {
        return builder.release(releasesAreKnown ? "1." + release.number() : null);
    }

    /** With no release known, a definition that was never in place cannot be told from a new one. */
    synchronized void started(Release release) {
        seenInPlace.add(release);
    }

    /** After a revert, or a denial that may have kept an instance from the history, the order starts afresh. */
    synchronized void forget() {
        makers.clear();
        seenInPlace.clear();
    }

    Wire.Fault watching(Release release, BooleanSupplier exempt) {
        return (request, next) -> {
            Object answer = next.answer(request);
            if (release.reverts() || exempt.getAsBoolean()) {
                forget();
            } else if (request instanceof CreateTableRequest create) {
                made(create.tableName(), release);
            } else if (request instanceof DeleteTableRequest delete
                    && !delete.tableName().endsWith("-copy")) {
                destroyed(delete.tableName(), release);
            } else if (request instanceof UpdateTableRequest update) {
                for (GlobalSecondaryIndexUpdate index : update.globalSecondaryIndexUpdates()) {
                    if (index.create() != null) {
                        made(index.create().indexName(), release);
                    } else if (index.delete() != null) {
                        destroyed(index.delete().indexName(), release);
                    }
                }
            }
            return answer;
        };
    }

    private synchronized void made(String what, Release release) {
        makers.put(what, release.number());
    }

    private synchronized void destroyed(String what, Release release) {
        if (makers.getOrDefault(what, 0) > release.number() && (releasesAreKnown || seenInPlace.contains(release))) {
            faults.add("F: release " + release.number() + " destroyed " + what + ", which release " + makers.get(what)
                    + " made");
        }
    }
}
