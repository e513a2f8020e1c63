package dev.strand;

import dev.strand.testing.Client;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** The real application, in this JVM, on a free port. */
public final class TestServer implements AutoCloseable {

    public static final String ADMIN_KEY = "admin-key-of-the-tests";

    private static TestServer shared;
    private static TestServer keyed;

    private final ConfigurableApplicationContext context;

    public TestServer(String... settings) {
        boolean hasDirectory = Stream.of(settings).anyMatch(setting -> setting.startsWith("strand.data-dir="));
        String[] arguments = Stream.concat(
                        Stream.of(
                                "server.port=0",
                                "logging.level.root=warn",
                                hasDirectory ? "" : "strand.data-dir=target/test-data/" + UUID.randomUUID()),
                        Stream.of(settings))
                .filter(setting -> !setting.isEmpty())
                .map(setting -> "--" + setting)
                .toArray(String[]::new);
        context = SpringApplication.run(StrandApplication.class, arguments);
    }

    /** One with the default settings, for all tests that need no others. */
    public static synchronized TestServer shared() {
        if (shared == null) {
            shared = new TestServer();
        }
        return shared;
    }

    /** The same with an {@link #ADMIN_KEY}, and a short history of tasks. */
    public static synchronized TestServer keyed() {
        if (keyed == null) {
            keyed = new TestServer("strand.keys.admin=" + ADMIN_KEY, "strand.limits.tasks=200");
        }
        return keyed;
    }

    public Client admin() {
        return client().withKey(ADMIN_KEY);
    }

    public <T> T bean(Class<T> type) {
        return context.getBean(type);
    }

    public Client client() {
        return new Client(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
    }

    @Override
    public void close() {
        context.close();
    }
}
