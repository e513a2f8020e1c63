package dev.strand.service.local;

import dev.strand.index.Optimizer;
import dev.strand.store.Database;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** Starts the background work that follows a write, and reports on it as {@code background} in health. */
@Component("background")
final class Housekeeping implements HealthIndicator, AutoCloseable {

    private final Optimizer optimizer = Optimizer.start();

    /** A thread of its own, because a suffix array can keep the other busy for seconds. */
    private final Optimizer saver = Optimizer.start();

    private final Optimizer.Task reclaimDisk;

    Housekeeping(Database database) {
        this.reclaimDisk = new Optimizer.Task() {
            @Override
            public boolean step(boolean atRest) {
                return database.reclaimSpace();
            }

            @Override
            public String toString() {
                return "the database";
            }
        };
    }

    void afterWrite(Optimizer.Task task) {
        optimizer.wake(task);
        afterWrite();
    }

    void afterWrite() {
        optimizer.wake(reclaimDisk);
    }

    void saveSoon(Optimizer.Task task) {
        saver.wake(task);
    }

    @Override
    public void close() {
        optimizer.close();
        saver.close();
    }

    /** Not down: every answer is still right, and a restart would not help. */
    @Override
    public Health health() {
        List<String> failures = Stream.of(optimizer, saver)
                .flatMap(thread -> thread.failures().stream())
                .toList();
        return failures.isEmpty()
                ? Health.up().build()
                : Health.status("DEGRADED").withDetail("failures", failures).build();
    }
}
