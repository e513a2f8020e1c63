package dev.strand;

import java.util.Map;
import org.springframework.boot.EnvironmentPostProcessor;
import org.springframework.boot.SpringApplication;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/**
 * Heeds a proxy's headers by default. They shape only the reply to the request that has them, and no right depends on
 * them. This is not in {@code application.yaml}, as Spring refuses to start with both it and its older setting.
 */
final class ProxyDefaults implements EnvironmentPostProcessor {

    private static final Map<String, Object> DEFAULTS = Map.of(
            "server.request.header.forwarded.strategy", "framework",
            "server.request.header.forwarded.naming", "x-forwarded",
            "server.request.header.forwarded.use-prefix", true);

    @Override
    public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
        if (!environment.containsProperty("server.forward-headers-strategy")) {
            environment.getPropertySources().addLast(new MapPropertySource("proxyDefaults", DEFAULTS));
        }
    }
}
