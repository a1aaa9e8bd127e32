package io.dynatus;

import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import software.amazon.awssdk.services.kms.KmsAsyncClient;
import software.amazon.awssdk.services.kms.KmsClient;

/** Looks up key aliases for {@link Dynatus.Builder#kmsKeyResolver}. Needs the SDK's {@code kms} module. */
public final class KmsKeys {

    private KmsKeys() {}

    /** Returns a resolver that calls DescribeKey on this client. */
    public static UnaryOperator<String> resolver(KmsClient kms) {
        return alias -> kms.describeKey(key -> key.keyId(alias)).keyMetadata().arn();
    }

    /** Returns a resolver that calls DescribeKey on this client. */
    public static UnaryOperator<String> resolver(KmsAsyncClient kms) {
        return alias -> kms.describeKey(key -> key.keyId(alias))
                .orTimeout(1, TimeUnit.MINUTES)
                .join()
                .keyMetadata()
                .arn();
    }
}
