package io.dynatus.internal.planning.plan;

import java.util.EnumSet;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.DeleteTableRequest;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbRequest;
import software.amazon.awssdk.services.dynamodb.model.UpdateTableRequest;

/**
 * One call that brings a table closer to its definition, or a difference that no call may remove.
 *
 * @param key names the step across plans, whatever the values in its description
 * @param after keys of the steps without which this one must not be sent
 * @param reason why a blocked or unsupported step cannot be taken
 */
public record Step(
        String key,
        Effect effect,
        String description,
        @Nullable DynamoDbRequest request,
        Set<Trait> traits,
        Set<String> after,
        String reason) {

    public static final String CREATE_TABLE = "create table";
    public static final String DELETE_TABLE = "delete table";
    public static final String COPY = "copy";

    /** What the applier must know of a step. */
    public enum Trait {
        /** Deletes a table or an index, and needs the lock. */
        DESTRUCTIVE,
        /** Ends a stream or discards restore points. */
        DISCARDS,
        /** AWS allows it only so often a day or month. */
        QUOTA_LIMITED,
        /** Must wait for index builds as well as for the table. */
        NEEDS_IDLE,
        /** Is many calls, and not the applier's to make. */
        PROCEDURE,
        /** Cannot be taken yet, and need not hold up the start. */
        POSTPONED,
        BLOCKED,
        /** The history holds it back. */
        SKIPPED,
        UNSUPPORTED
    }

    public static Step call(String key, Effect effect, String description, @Nullable DynamoDbRequest request) {
        boolean idle =
                request == null || request instanceof UpdateTableRequest || request instanceof DeleteTableRequest;
        return new Step(key, effect, description, request, idle ? Set.of(Trait.NEEDS_IDLE) : Set.of(), Set.of(), "");
    }

    /** Replacing the table and keeping its items, which is many calls. */
    public static Step copy(String description) {
        return procedure(description).with(Trait.DESTRUCTIVE);
    }

    /** Other work on a copy. */
    public static Step procedure(String description) {
        return call(COPY, Effect.CHANGES, description, null).with(Trait.PROCEDURE);
    }

    /** A step that cannot be taken until a property allows it or an operator acts. */
    public static Step blocked(String key, String description, String reason) {
        return new Step(key, Effect.CHANGES, description, null, Set.of(Trait.BLOCKED), Set.of(), reason);
    }

    public static Step unsupported(String key, String description, String reason) {
        return new Step(key, Effect.CHANGES, description, null, Set.of(Trait.UNSUPPORTED), Set.of(), reason);
    }

    /** This step, held back by the history. */
    public Step skipped(String why) {
        return new Step(key, effect, description, null, Set.of(Trait.SKIPPED), after, why);
    }

    /** Whether the run goes on without it. */
    public boolean isLeftOut() {
        return is(Trait.UNSUPPORTED) || is(Trait.SKIPPED);
    }

    public boolean losesSomething() {
        return is(Trait.DESTRUCTIVE) || is(Trait.DISCARDS);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public Step with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Step(key, effect, description, request, more, after, reason);
    }

    public Step postponed(String why) {
        return new Step(key, effect, description, request, traits, after, why).with(Trait.POSTPONED);
    }

    public Step after(String earlier) {
        Set<String> more = new HashSet<>(after);
        more.add(earlier);
        return new Step(key, effect, description, request, traits, more, reason);
    }
}
