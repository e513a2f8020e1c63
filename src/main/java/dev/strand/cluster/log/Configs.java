package dev.strand.cluster.log;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.RetriableException;

/** The settings of a topic or a broker. Other implementations of Kafka, and managed brokers, leave some out. */
record Configs(Config described) {

    static Configs ofTopic(Admin admin, String name) throws ExecutionException, InterruptedException {
        return describe(admin, new ConfigResource(ConfigResource.Type.TOPIC, name));
    }

    /** None if the broker will not tell, as that takes a right that Strand can do without. */
    static Configs ofBroker(Admin admin, String id) throws ExecutionException, InterruptedException {
        try {
            return describe(admin, new ConfigResource(ConfigResource.Type.BROKER, id));
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof RetriableException) {
                throw failure;
            }
            return new Configs(new Config(List.of()));
        }
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(described.get(name)).map(ConfigEntry::value);
    }

    /** Takes what to assume if it is not described, or is negative for "not set". */
    long number(String name, long otherwise) {
        return text(name)
                .filter(value -> value.matches("[0-9]{1,18}"))
                .map(Long::parseLong)
                .orElse(otherwise);
    }

    private static Configs describe(Admin admin, ConfigResource resource)
            throws ExecutionException, InterruptedException {
        return new Configs(Objects.requireNonNull(
                admin.describeConfigs(List.of(resource)).all().get().get(resource)));
    }
}
