package io.dynatus.support;

import software.amazon.awssdk.awscore.exception.AwsErrorDetails;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.dynamodb.model.DynamoDbException;
import software.amazon.awssdk.services.dynamodb.model.PolicyNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;

/** DynamoDB's errors, as the SDK throws them. */
public final class Refusals {
    private Refusals() {}

    public static AwsServiceException of(String code, String message) {
        DynamoDbException.Builder builder = switch (code) {
            case "ResourceNotFoundException" -> ResourceNotFoundException.builder();
            case "PolicyNotFoundException" -> PolicyNotFoundException.builder();
            default -> DynamoDbException.builder();
        };
        return builder.message(message)
                .statusCode(code.equals("InternalServerError") ? 500 : 400)
                .awsErrorDetails(AwsErrorDetails.builder()
                        .errorCode(code)
                        .errorMessage(message)
                        .build())
                .build();
    }

    static void unless(boolean holds, String code, String message) {
        if (!holds) {
            throw of(code + "Exception", message);
        }
    }

    static void valid(boolean holds, String message) {
        unless(holds, "Validation", message);
    }
}
