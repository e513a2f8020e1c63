package dev.strand.service;

import dev.strand.index.Optimizer;
import dev.strand.store.Database;
import java.util.List;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.stereotype.Component;

/** Starts the background work that follows a write, and reports on it as {@code background} in health. */
@Component("background")
final class Housekeeping implements HealthIndicator {

    private final Optimizer optimizer;
    private final Optimizer.Task reclaimDisk;

    Housekeeping(Optimizer optimizer, Database database) {
        this.optimizer = optimizer;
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

    /** Not down: every answer is still right, and a restart would not help. */
    @Override
    public Health health() {
        List<String> failures = optimizer.failures();
        return failures.isEmpty()
                ? Health.up().build()
                : Health.status("DEGRADED").withDetail("failures", failures).build();
    }
}
