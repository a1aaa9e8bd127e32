package io.dynatus.spring.changes;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import io.dynatus.change.Named;
import io.dynatus.change.TableNames;
import io.dynatus.change.TargetSystem;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Profile;
import org.springframework.stereotype.Component;
import software.amazon.awssdk.services.dynamodb.DynamoDbAsyncClient;

/** Changes of each kind that Spring can supply. They note in a shared buffer that they ran. */
@Configuration(proxyBeanMethods = false)
@AutoConfigurationPackage
@Import(Changes.AsBean.class)
public class Changes {
    @Bean
    @Lazy
    StringBuilder log() {
        return new StringBuilder();
    }

    @Change(id = "scanned", order = "1")
    record Scanned(StringBuilder log) {
        @Apply
        void apply(
                @Named("batch.size") int size,
                @Value("${absent:fallback}") String text,
                Optional<Clock> clock,
                List<StringBuilder> all,
                ApplicationEventPublisher publisher) {
            log.append(List.of(size, text, clock.isPresent(), all.size(), publisher != null));
        }
    }

    @Component
    @Lazy
    @Change(id = "bean", order = "2")
    static class AsBean {
        @Autowired
        StringBuilder log;

        @Apply
        void apply() {
            log.append(" bean");
        }
    }

    @Profile("demo")
    @Change(id = "demo", order = "3")
    static class Demo {
        @Apply
        void apply(StringBuilder log) {
            log.append(" demo");
        }
    }

    @Profile("archive")
    @TargetSystem("archive")
    @Change(id = "archived", order = "4")
    static class Archived {
        @Apply
        void apply(
                StringBuilder log,
                TableNames names,
                DynamoDbAsyncClient own,
                @Qualifier("archive") DynamoDbAsyncClient bean,
                @Named("years") int years) {
            log.append(" "
                    + List.of(
                            names.tableName("pets"),
                            own.serviceClientConfiguration()
                                    .region()
                                    .equals(bean.serviceClientConfiguration().region()),
                            years));
        }
    }
}
