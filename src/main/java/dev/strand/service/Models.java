package dev.strand.service;

import dev.strand.Internal;
import dev.strand.access.Digests;
import dev.strand.index.vector.Embedder;
import dev.strand.model.Model;
import dev.strand.model.ModelSettings;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.problem.StartupRefusal;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Component;

/** The models in the server's configuration. Each is opened at its first use, and health tells of those that fail. */
@Internal
@Component("models")
public final class Models implements HealthIndicator {

    public static final String BUILT_IN = "builtin";

    private static final Logger LOG = LoggerFactory.getLogger(Models.class);

    private final Map<String, ModelSettings> configured = new TreeMap<>();
    private final Map<String, Model> open = new ConcurrentHashMap<>();

    /** Of each model's last use. */
    private final Map<String, String> failures = new ConcurrentHashMap<>();

    Models(Environment environment) {
        configured.putAll(Binder.get(environment)
                .bind("strand.models", Bindable.mapOf(String.class, ModelSettings.class))
                .orElseGet(Map::of));
        configured.forEach(Models::check);
        configured.put(BUILT_IN, ModelSettings.BUILT_IN);
    }

    /** The setting for an index. Takes null to embed all its text. */
    public Embedder embedder(String name, @Nullable List<String> fields) {
        ModelSettings settings = configured.get(name);
        if (settings == null) {
            throw Refusal.invalid(
                    "embedder",
                    "names the model " + Refusal.quote(name) + ", but this server has only "
                            + String.join(", ", configured.keySet()) + ". Others are set under strand.models");
        }
        return new Embedder(name, fields, null, settings.dimensions());
    }

    ModelSettings settingsOf(Embedder embedder) {
        String name = String.valueOf(embedder.model());
        ModelSettings settings = configured.get(name);
        if (settings == null || settings.dimensions() != embedder.dimensions()) {
            String complaint = "This server has no model " + Refusal.quote(name) + " of " + embedder.dimensions()
                    + " dimensions under strand.models.";
            failures.put(name, complaint);
            throw new Refusal(Reason.UNAVAILABLE, complaint);
        }
        return settings;
    }

    /** What the vectors of a text are stored under. */
    public long keyOf(Embedder embedder, String text) {
        return ByteBuffer.wrap(Digests.of(settingsOf(embedder).identity(String.valueOf(embedder.model())) + text))
                .getLong();
    }

    /** Whatever goes wrong is refused as unavailable, also a native library that cannot load here. */
    public <T> T use(Embedder embedder, Function<Model, T> work) {
        String name = String.valueOf(embedder.model());
        try {
            ModelSettings settings = settingsOf(embedder);
            T result = work.apply(open.computeIfAbsent(name, settings::open));
            failures.remove(name);
            return result;
        } catch (Refusal refusal) {
            failures.put(name, refusal.detail());
            throw refusal;
        } catch (IllegalStateException | LinkageError failure) {
            if (failures.put(name, "The model " + Refusal.quote(name) + " cannot run: " + failure.getMessage())
                    == null) {
                LOG.error("The model {} cannot run", name, failure);
            }
            throw new Refusal(
                    Reason.UNAVAILABLE,
                    "The model " + Refusal.quote(name) + " cannot run on this server. Its log has the cause.");
        }
    }

    /** Not down: words are still found, and writes succeed. */
    @Override
    public Health health() {
        return failures.isEmpty()
                ? Health.up().build()
                : Health.status("DEGRADED")
                        .withDetail("failures", List.copyOf(failures.values()))
                        .build();
    }

    private static void check(String name, ModelSettings settings) {
        URI url = settings.url();
        boolean hasOneSource = url == null
                ? settings.folder() != null
                : settings.folder() == null
                        && settings.model() != null
                        && url.getHost() != null
                        && String.valueOf(url.getScheme()).matches("https?");
        boolean fitsAHeader = settings.key() == null || settings.key().strip().matches("[ -~]*");
        if (name.equals(BUILT_IN)
                || !hasOneSource
                || !fitsAHeader
                || settings.dimensions() < 1
                || settings.dimensions() > Embedder.MAX_DIMENSIONS) {
            throw new StartupRefusal(
                    "strand.models." + name + " is not a model that Strand can use.",
                    "Give it a name other than builtin, 'dimensions' up to " + Embedder.MAX_DIMENSIONS
                            + ", and either a 'folder' or an http(s) 'url' and a 'model'. A 'key' is printable ASCII.");
        }
    }
}
