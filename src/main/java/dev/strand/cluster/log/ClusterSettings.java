package dev.strand.cluster.log;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The {@code strand.cluster} settings that concern Kafka.
 *
 * @param name what the names of the topics and groups start with
 * @param shards null for those of an existing topic, or else the default; likewise the replication factor
 * @param kafka properties for every client
 */
public record ClusterSettings(
        String bootstrapServers,
        String name,
        String replica,
        String url,
        @Nullable Integer shards,
        @Nullable Integer replicationFactor,
        long documentBytes,
        Map<String, String> kafka) {
    public static final Pattern URL = Pattern.compile("https?://[A-Za-z0-9.:\\[\\]-]+(/[A-Za-z0-9._/-]*)?");

    /** Above a document, for its key, and for the records that share its batch. */
    private static final int MESSAGE_OVERHEAD = 1 << 20;

    int messageBytes() {
        return Math.toIntExact(documentBytes + MESSAGE_OVERHEAD);
    }

    /** Leaves out the properties, which may hold a password. */
    @Override
    public String toString() {
        return "replica " + replica + " of cluster " + name + " at " + url;
    }
}
