package io.dynatus.support;

import java.util.Set;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbAttribute;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbBean;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbPartitionKey;
import software.amazon.awssdk.enhanced.dynamodb.mapper.annotations.DynamoDbSecondaryPartitionKey;

/** A mapped class with an index, a renamed attribute, a set and a binary value. */
@DynamoDbBean
public class Customer {
    private String id;
    private String email;
    private Set<String> roles;
    private SdkBytes photo;

    @DynamoDbPartitionKey
    public String getId() {
        return id;
    }

    public void setId(String id) {
        this.id = id;
    }

    @DynamoDbAttribute("mail")
    @DynamoDbSecondaryPartitionKey(indexNames = "by-mail")
    public String getEmail() {
        return email;
    }

    public void setEmail(String email) {
        this.email = email;
    }

    public Set<String> getRoles() {
        return roles;
    }

    public void setRoles(Set<String> roles) {
        this.roles = roles;
    }

    public SdkBytes getPhoto() {
        return photo;
    }

    public void setPhoto(SdkBytes photo) {
        this.photo = photo;
    }
}
