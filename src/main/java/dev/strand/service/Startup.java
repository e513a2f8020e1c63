package dev.strand.service;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.store.DataDirectory;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.ApplicationRunner;
import org.springframework.stereotype.Component;

/** Loads the store into memory. The server already listens, so it is live meanwhile, and ready only afterwards. */
@Component
public final class Startup implements ApplicationRunner {

    private static final Logger LOG = LoggerFactory.getLogger(Startup.class);
    private static final Duration LOG_INTERVAL = Duration.ofSeconds(2);

    /** Most loads are over by then, and their first clients never see an error. */
    private static final Duration PATIENCE = Duration.ofSeconds(5);

    private final List<Loadable> parts;
    private final DataDirectory directory;
    private final CountDownLatch loaded = new CountDownLatch(1);
    private long lastLogged;

    Startup(List<Loadable> parts, DataDirectory directory) {
        this.parts = parts;
        this.directory = directory;
    }

    @Override
    public void run(ApplicationArguments arguments) {
        long started = System.nanoTime();
        lastLogged = started;
        parts.forEach(part -> part.load(this::counter));
        loaded.countDown();
        LOG.info(
                "Loaded {} in {} ms",
                directory,
                Duration.ofNanos(System.nanoTime() - started).toMillis());
    }

    public boolean isLoaded() {
        return loaded.getCount() == 0;
    }

    /** Holds a request until the load is over, or refuses it. No answer ever comes from half the data. */
    public void awaitLoaded() throws InterruptedException {
        if (!loaded.await(PATIENCE.toNanos(), TimeUnit.NANOSECONDS)) {
            throw new Refusal(Reason.UNAVAILABLE, "Strand is still loading its data. Try again.");
        }
    }

    private Runnable counter(String items) {
        long[] count = {0};
        return () -> {
            if (++count[0] % 256 == 0 && System.nanoTime() - lastLogged > LOG_INTERVAL.toNanos()) {
                lastLogged = System.nanoTime();
                LOG.info("Loading: {} {} so far", count[0], items);
            }
        };
    }
}
