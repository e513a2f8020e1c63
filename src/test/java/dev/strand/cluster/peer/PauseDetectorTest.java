package dev.strand.cluster.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PauseDetectorTest {

    private long now;
    private final PauseDetector pauses = new PauseDetector(Duration.ofNanos(3), () -> now);

    @Test
    void onlyATimeoutDuringAStallIsExcused() {
        pauses.beat(now);
        Runnable steady = () -> IntStream.range(0, 10).forEach(step -> pauses.beat(++now));

        assertThat(outcome(steady, Reason.SEARCH_TIMEOUT)).isEqualTo(Reason.SEARCH_TIMEOUT);
        assertThat(outcome(() -> now += 10, Reason.SEARCH_TIMEOUT)).isEqualTo(Reason.UNAVAILABLE);
        assertThat(outcome(() -> pauses.beat(now += 10), Reason.SEARCH_TIMEOUT)).isEqualTo(Reason.UNAVAILABLE);
        assertThat(outcome(() -> pauses.beat(now += 10), Reason.FORBIDDEN)).isEqualTo(Reason.FORBIDDEN);
        assertThat(outcome(steady, Reason.SEARCH_TIMEOUT)).isEqualTo(Reason.SEARCH_TIMEOUT);
    }

    private Reason outcome(Runnable meanwhile, Reason thrown) {
        return catchThrowableOfType(
                        Refusal.class,
                        () -> pauses.excusingStalls(() -> {
                            meanwhile.run();
                            throw new Refusal(thrown, "No.");
                        }))
                .reason();
    }
}
