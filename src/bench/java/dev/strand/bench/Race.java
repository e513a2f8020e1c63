package dev.strand.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Times Strand and its peer on the same queries, on one thread, in alternating rounds, once their answers agree. */
final class Race {

    private static final Duration WARM_UP = Duration.ofSeconds(2);
    private static final Duration FIRST_WARM_UP = Duration.ofSeconds(5);
    private static final Duration ROUND = Duration.ofMillis(250);
    private static final int ROUNDS = 5;

    /** Every answer flows into this, so that the JIT cannot leave any work out. */
    private static volatile long sink;

    interface Engine {
        Answer answer(String query) throws IOException;
    }

    private Race() {}

    /** Reports the peer's time over Strand's. Of the peer's ways to do the work, the fastest counts. */
    static void run(Report report, String key, List<String> queries, Engine strand, Engine... peerWays)
            throws IOException {
        List<Engine> engines = new ArrayList<>(List.of(strand));
        meanMicros(strand, queries, WARM_UP);
        double[] warm = new double[peerWays.length];
        for (int i = 0; i < peerWays.length; i++) {
            checkAgreement(key, queries, strand, peerWays[i]);
            warm[i] = meanMicros(peerWays[i], queries, WARM_UP);
        }
        // A way that is twice as slow as another when warm will not win.
        double best = Arrays.stream(warm).min().orElseThrow();
        IntStream.range(0, warm.length).filter(i -> warm[i] < 2 * best).forEach(i -> engines.add(peerWays[i]));
        double[][] micros = new double[engines.size()][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < engines.size(); i++) {
                micros[i][round] = meanMicros(engines.get(i), queries, ROUND);
            }
        }
        double ours = median(micros[0]);
        double theirs =
                Arrays.stream(micros).skip(1).mapToDouble(Race::median).min().orElseThrow();
        report.ratio(key, theirs / ours, "Strand %10.1f us   peer %10.1f us", ours, theirs);
    }

    /** For code that has not run yet. The compiler needs longer for either engine than a race's own warm-up gives. */
    static void warmUp(List<String> queries, Engine... engines) throws IOException {
        for (Engine engine : engines) {
            meanMicros(engine, queries, FIRST_WARM_UP);
        }
    }

    /** One engine's mean time for a query, warm. */
    static double alone(List<String> queries, Engine engine) throws IOException {
        meanMicros(engine, queries, WARM_UP);
        return meanMicros(engine, queries, WARM_UP);
    }

    private static void checkAgreement(String key, List<String> queries, Engine strand, Engine peer)
            throws IOException {
        for (String query : queries) {
            Answer ours = strand.answer(query);
            Answer theirs = peer.answer(query);
            if (!ours.agreesWith(theirs)) {
                throw new IllegalStateException(key + " '" + query + "': Strand has " + ours + ", the peer " + theirs);
            }
        }
    }

    /** Runs the whole list, as often as it takes to fill the time. */
    private static double meanMicros(Engine engine, List<String> queries, Duration atLeast) throws IOException {
        long started = System.nanoTime();
        long answered = 0;
        long digest = 0;
        do {
            for (String query : queries) {
                Answer answer = engine.answer(query);
                digest += answer.total() + answer.top().hashCode();
            }
            answered += queries.size();
        } while (System.nanoTime() - started < atLeast.toNanos());
        sink = digest;
        return (System.nanoTime() - started) / 1e3 / answered;
    }

    private static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
