package io.dynatus.cli.internal.project;

import io.dynatus.cli.internal.UserErrorException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProviderChain;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.profiles.ProfileFile;

/** What Spring Cloud AWS makes of its properties, for the DynamoDB client and the names of entities' tables. */
final class SpringCloudAws {
    private static final String PREFIX = "spring.cloud.aws.";

    private final SpringConfig config;
    private final Path root;

    /** Whether its DynamoDB module is there for sure. Without the application's jars, only the properties tell. */
    private final boolean certain;

    private final boolean used;

    SpringCloudAws(SpringConfig config, ProjectFiles files) {
        this.config = config;
        this.root = files.root;
        boolean hasModule = files.hasClass("io.awspring.cloud.dynamodb.DynamoDbTemplate");
        boolean hasJars = files.hasClass("org.springframework.boot.SpringApplication");
        this.certain = hasModule || !config.namesBelow(PREFIX + "dynamodb").isEmpty();
        this.used = (hasModule
                        || (!hasJars && !config.namesBelow("spring.cloud.aws").isEmpty()))
                && config.text(PREFIX + "dynamodb.enabled").orElse("true").equalsIgnoreCase("true");
    }

    private Optional<String> text(String name) {
        return used ? config.text(PREFIX + name) : Optional.empty();
    }

    Optional<Boolean> flag(String name) {
        return used ? config.flag(PREFIX + name) : Optional.empty();
    }

    Optional<String> endpoint() {
        return text("dynamodb.endpoint").or(() -> text("endpoint"));
    }

    /** As far as it can be told with no call. The profile of the credentials has no say in it. */
    Optional<String> region() {
        return text("dynamodb.region")
                .or(() -> text("region.static"))
                .or(() -> asksInstanceForRegion()
                        ? Optional.empty()
                        : text("region.profile.name").flatMap(this::regionOfProfile));
    }

    private boolean asksInstanceForRegion() {
        return flag("region.instance-profile").orElse(false);
    }

    private Optional<String> regionOfProfile(String name) {
        return profiles("region", ProfileFile.Type.CONFIGURATION)
                .get()
                .profile(name)
                .flatMap(profile -> profile.property("region"));
    }

    /** For when {@link #region} is empty. With these settings the application never falls back on the SDK's region. */
    void requireNoOtherRegion() {
        if (asksInstanceForRegion()) {
            throw new UserErrorException(
                    PREFIX
                            + "region.instance-profile takes the region of the machine that the application runs on. Give that as --region.");
        }
        text("region.profile.name").ifPresent(name -> {
            throw new UserErrorException(PREFIX + "region.profile.name is " + name
                    + ", and no AWS profile of that name has a region on this machine. Give --region.");
        });
    }

    /** The first source that has credentials counts. The metadata address is never asked on an emulator's behalf. */
    Optional<AwsCredentialsProvider> credentials(boolean local) {
        Optional<AwsBasicCredentials> keys = text("credentials.access-key")
                .flatMap(id -> text("credentials.secret-key").map(secret -> AwsBasicCredentials.create(id, secret)));
        if (keys.isPresent()) {
            return keys.map(StaticCredentialsProvider::create);
        }
        for (String name : List.of("credentials.sts.web-identity-token-file", "credentials.sts.role-arn")) {
            if (!local && text(name).isPresent()) {
                throw new UserErrorException("The command line does not support " + PREFIX + name
                        + ". Give --aws-profile, with a profile for the application's account.");
            }
        }
        List<AwsCredentialsProvider> chain = new ArrayList<>();
        if (!local && flag("credentials.instance-profile").orElse(false)) {
            chain.add(InstanceProfileCredentialsProvider.create());
        }
        text("credentials.profile.name")
                .ifPresent(name -> chain.add(ProfileCredentialsProvider.builder()
                        .profileName(name)
                        .profileFile(profiles("credentials", ProfileFile.Type.CREDENTIALS))
                        .build()));
        return chain.isEmpty()
                ? Optional.empty()
                : Optional.of(AwsCredentialsProviderChain.builder()
                        .credentialsProviders(chain)
                        .build());
    }

    private Supplier<ProfileFile> profiles(String group, ProfileFile.Type type) {
        Optional<Path> path = text(group + ".profile.path").map(root::resolve);
        if (path.isPresent() && !path.get().toFile().isFile()) {
            throw new UserErrorException(
                    PREFIX + group + ".profile.path names " + path.get() + ", which is not here. Give "
                            + (type == ProfileFile.Type.CREDENTIALS ? "--aws-profile." : "--region."));
        }
        return () -> path.map(
                        file -> ProfileFile.builder().type(type).content(file).build())
                .orElseGet(ProfileFile::defaultProfileFile);
    }

    /** The declared name for each class. The whole name must not get the prefix and suffix of Dynatus a second time. */
    Optional<Function<Class<?>, String>> entityNames(String prefix, String suffix) {
        return !used
                ? Optional.empty()
                : Optional.of(entity -> {
                    String whole = tableOf(entity.getSimpleName());
                    return whole.length() > prefix.length() + suffix.length()
                                    && whole.startsWith(prefix)
                                    && whole.endsWith(suffix)
                            ? whole.substring(prefix.length(), whole.length() - suffix.length())
                            : whole;
                });
    }

    private String tableOf(String entity) {
        // Any other name comes out the same with Spring Cloud AWS and without it.
        if (!certain && !entity.matches("\\p{Lu}?([^\\p{Lu}]|(?<=[a-z0-9])[A-Z])*")) {
            throw new UserErrorException(
                    "The name of the table of " + entity
                            + " depends on whether the application has the DynamoDB module of Spring Cloud AWS. Add the application's jars to --classpath.");
        }
        String separator = text("dynamodb.table-separator").orElse("_");
        // The matches do not overlap, so APIKey gives a_pi_key.
        return text("dynamodb.table-prefix").orElse("")
                + entity.replaceAll("(.)(\\p{Lu})", "$1" + separator + "$2").toLowerCase(Locale.ROOT)
                + text("dynamodb.table-suffix").orElse("");
    }
}
