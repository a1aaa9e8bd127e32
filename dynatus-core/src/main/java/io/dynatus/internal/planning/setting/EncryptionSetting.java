package io.dynatus.internal.planning.setting;

import io.dynatus.internal.input.definition.TableSpec;
import io.dynatus.internal.planning.plan.Comparison;
import io.dynatus.internal.planning.plan.Step;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.model.SSEDescription;
import software.amazon.awssdk.services.dynamodb.model.SSESpecification;
import software.amazon.awssdk.services.dynamodb.model.SSEStatus;
import software.amazon.awssdk.services.dynamodb.model.SSEType;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/** Encryption with a KMS key. Every change counts against a daily quota, so a key that may match is never resent. */
public final class EncryptionSetting implements Setting {

    private static final String KEY = "encryption";
    private static final String AWS_OWNED = "AWS-owned key";

    @Override
    public void compare(Comparison c) {
        SSESpecification wanted = c.declared.sseSpecification();
        if (wanted == null || c.table.tableStatus() == TableStatus.CREATING) {
            return;
        }
        String live = liveKey(c.table);
        String key = c.live.kmsKeyArn() != null ? c.live.kmsKeyArn() : wanted.kmsMasterKeyId();
        if (!wanted.enabled()) {
            if (live != null) {
                c.add(c.change(KEY, live, AWS_OWNED, update -> update.sseSpecification(wanted))
                        .with(Step.Trait.QUOTA_LIMITED));
            }
        } else if (live != null && key != null && isAlias(key) && !isSame(live, key)) {
            c.warnings.add("The table is encrypted with " + live + ", and Dynatus assumes that this is " + key
                    + ". To have that checked, give Dynatus a KMS client or declare the key's ARN.");
        } else if (live == null || (key != null && !isSame(live, key))) {
            SSESpecification request =
                    wanted.copy(sse -> sse.kmsMasterKeyId(key).sseType(SSEType.KMS));
            c.add(c.change(
                            KEY,
                            Objects.toString(live, AWS_OWNED),
                            Objects.toString(key, "AWS-managed key"),
                            update -> update.sseSpecification(request))
                    .with(Step.Trait.QUOTA_LIMITED));
        }
    }

    public static Optional<String> aliasToResolve(TableSpec spec, TableDescription table) {
        String live = liveKey(table);
        return Optional.ofNullable(spec.table().sseSpecification())
                .map(SSESpecification::kmsMasterKeyId)
                .filter(key -> isAlias(key) && live != null && !isSame(live, key));
    }

    /** Null for the AWS-owned key. */
    private static @Nullable String liveKey(TableDescription table) {
        SSEDescription sse = table.sseDescription();
        return sse == null || sse.status() == SSEStatus.DISABLED || sse.status() == SSEStatus.DISABLING
                ? null
                : Objects.toString(sse.kmsMasterKeyArn(), "");
    }

    private static boolean isAlias(String key) {
        return key.startsWith("alias/") || key.contains(":alias/");
    }

    /** Emulators echo an id or an alias, where AWS gives the ARN. */
    private static boolean isSame(String live, String key) {
        return live.equals(key) || live.endsWith(":key/" + key);
    }

    @Override
    public TableSpec carryOver(TableSpec next, Comparison c) {
        SSESpecification wanted = c.declared.sseSpecification();
        String live = liveKey(c.table);
        if (live == null || (wanted != null && (!wanted.enabled() || wanted.kmsMasterKeyId() != null))) {
            return next;
        }
        return next.with(table -> table.sseSpecification(
                sse -> sse.enabled(true).sseType(SSEType.KMS).kmsMasterKeyId(live.isEmpty() ? null : live)));
    }
}
