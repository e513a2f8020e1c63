package dev.strand.testing;

import java.util.Map;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.CreateTopicPolicy;

/** Runs in the broker, and caps the messages of topics named {@code capped.*} at 8 MB, as managed brokers do. */
public final class MessageCap implements CreateTopicPolicy {

    @Override
    public void validate(RequestMetadata topic) {
        if (topic.topic().startsWith("capped.")
                && Long.parseLong(topic.configs().get("max.message.bytes")) > 8 << 20) {
            throw new PolicyViolationException("max.message.bytes is above 8388608");
        }
    }

    @Override
    public void configure(Map<String, ?> settings) {}

    @Override
    public void close() {}
}
