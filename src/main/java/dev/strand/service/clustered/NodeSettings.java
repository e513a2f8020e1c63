package dev.strand.service.clustered;

import dev.strand.cluster.log.ClusterSettings;
import dev.strand.problem.StartupRefusal;
import dev.strand.service.InCluster;
import dev.strand.service.Limits;
import java.net.InetAddress;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;

/** Reads {@code strand.cluster}, and refuses at once what cannot work. */
final class NodeSettings {
    private static final String PREFIX = "strand.cluster.";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9_-]{1,64}");

    private final Environment environment;
    private final Binder binder;
    private final String name;
    private final String replica;
    private final String advertisedUrl;
    private final @Nullable Integer shards;
    private final @Nullable Integer replicationFactor;

    NodeSettings(Environment environment) {
        this.environment = environment;
        this.binder = Binder.get(environment);
        this.name = name("name", "strand");
        this.replica = name("replica", "default");
        this.advertisedUrl = text(PREFIX + "advertised-url", "").replaceFirst("/+$", "");
        this.shards = count("shards", 1_024);
        this.replicationFactor = count("replication-factor", Short.MAX_VALUE);
        boolean isOnLoopback = binder.bind("server.address", InetAddress.class)
                .map(InetAddress::isLoopbackAddress)
                .orElseGet(() -> false);
        if (advertisedUrl.isEmpty()
                ? !isOnLoopback
                : !ClusterSettings.URL.matcher(advertisedUrl).matches()) {
            throw new StartupRefusal(
                    PREFIX + "advertised-url is missing, or is not an http or https URL.",
                    "Set it to where the other nodes can reach this one, such as http://strand-1:8080.");
        }
    }

    String adminKey() {
        return text("strand.keys.admin", "").strip();
    }

    /** To be called once the server listens, as the default URL has its port. */
    ClusterSettings forCluster(Limits limits) {
        return new ClusterSettings(
                String.join(
                        ",",
                        binder.bind(InCluster.SETTING, Bindable.listOf(String.class))
                                .get()),
                name,
                replica,
                advertisedUrl.isEmpty()
                        ? "http://" + loopbackHost() + ":" + environment.getProperty("local.server.port")
                        : advertisedUrl,
                shards,
                replicationFactor,
                limits.document().max(),
                binder.bind(PREFIX + "kafka", Bindable.mapOf(String.class, String.class))
                        .orElseGet(Map::of));
    }

    private String loopbackHost() {
        String address = text("server.address", "");
        return address.contains(":") ? "[" + address + "]" : address;
    }

    private String name(String setting, String fallback) {
        String value = text(PREFIX + setting, fallback);
        if (!NAME.matcher(value).matches()) {
            throw new StartupRefusal(
                    PREFIX + setting + " is not a valid name.", "Use 1 to 64 letters, digits, '_' and '-'.");
        }
        return value;
    }

    private @Nullable Integer count(String setting, int max) {
        Integer value = binder.bind(PREFIX + setting, Integer.class).orElse(null);
        if (value != null && (value < 1 || value > max)) {
            throw new StartupRefusal(PREFIX + setting + " is " + value + ".", "Make it 1 to " + max + ".");
        }
        return value;
    }

    private String text(String setting, String fallback) {
        return binder.bind(setting, String.class).orElseGet(() -> fallback);
    }
}
