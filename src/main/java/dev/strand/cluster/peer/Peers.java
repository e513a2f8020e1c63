package dev.strand.cluster.peer;

import dev.strand.Internal;
import dev.strand.cluster.log.Loop;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * The other nodes. Kafka's group metadata says who they are, and each is asked four times a second what it is ready to
 * answer. None of this decides who owns anything: a wrong belief here costs a retry.
 */
public final class Peers implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Peers.class.getName());

    /** A node that takes longer to give its status counts as down, and writes stop waiting for it. */
    private static final Duration SILENCE = Duration.ofSeconds(3);

    private static final Duration ROUND = Duration.ofSeconds(1);
    private static final Duration LONGEST_CALL = Duration.ofMinutes(30);

    /** How often a caller looks whether the node that it waits for is still up. */
    private static final Duration GLANCE = Duration.ofMillis(100);

    /** A node that keeps calling, but has not answered this many times, is down too. A pause here can cause three. */
    private static final int DEAF_AFTER = 4;

    /** A node's last status, if it was up, and when that was. */
    private record Sighting(@Nullable Status status, long time) {}

    private final Wire wire;
    private final Supplier<Set<String>> members;
    private final Supplier<Status> own;
    private final LongConsumer floors;
    private final Map<String, Sighting> sightings = new ConcurrentHashMap<>();
    private final Map<String, Integer> unanswered = new ConcurrentHashMap<>();
    private final Loop loop = new Loop("peers", Duration.ofMillis(250), this::askAll);
    private final PauseDetector rounds = new PauseDetector(SILENCE, System::nanoTime);

    /** Takes the members of the group, this node's status, and what to tell of the floors in this replica. */
    public Peers(Wire wire, Supplier<Set<String>> members, Supplier<Status> own, LongConsumer floors) {
        this.wire = wire;
        this.members = members;
        this.own = own;
        this.floors = floors;
    }

    public void start() {
        // The caller is noted first: from then on, it either has this node's floor or is waited for by its writes.
        wire.serve(Status.class, caller -> {
            if (unanswered.getOrDefault(caller.url(), 0) < DEAF_AFTER) {
                see(caller.url(), caller, System.nanoTime());
            }
            return own.get();
        });
        loop.start();
    }

    public Status own() {
        return own.get();
    }

    @Internal
    public String ownUrl() {
        return wire.ownUrl();
    }

    /** Those that are up, without this one, and without any that has halted. */
    public List<Status> others() {
        return up().filter(node -> node.halt() == null).toList();
    }

    /** All that are up, halted or not. This one first. */
    @Internal
    public List<Status> everyone() {
        return Stream.concat(Stream.of(own()), up()).toList();
    }

    /** This one first. */
    public List<Status> all() {
        return Stream.concat(Stream.of(own()), others().stream()).toList();
    }

    /** Null if it is down. */
    public @Nullable Status find(String url) {
        Sighting last = sightings.get(url);
        return url.equals(wire.ownUrl()) ? own() : last == null ? null : last.status;
    }

    /** False once it has both fallen silent and been dropped from the group. */
    public boolean isMember(String url) {
        return url.equals(wire.ownUrl()) || sightings.containsKey(url);
    }

    /** After a pause of this process, the others may have acknowledged writes without it. It must hear them first. */
    public void awaitNews() {
        if (!Loop.await(SILENCE, rounds::isRecent)) {
            throw new Refusal(Reason.UNAVAILABLE, "This node has not heard from the others. Try again.");
        }
    }

    /** Runs a search, whose timeout counts as this node's fault if the process stood still meanwhile. */
    public <T> T excusingStalls(Supplier<T> search) {
        return rounds.excusingStalls(search);
    }

    public <A> CompletableFuture<A> send(String url, Call<A> call) {
        return wire.send(url, call, LONGEST_CALL);
    }

    /**
     * Makes a call of each node, and this one's own while the others work. A node that gives no reply has no answer in
     * the result. A refusal is thrown.
     */
    @Internal
    public <A> Map<String, A> gather(Map<String, ? extends Call<A>> calls) {
        long started = System.nanoTime();
        Map<String, Exchange> exchanges = new HashMap<>();
        try {
            calls.forEach((url, call) -> {
                if (!url.equals(ownUrl())) {
                    exchanges.put(url, wire.begin(url, call));
                }
            });
            Call<A> own = calls.get(ownUrl());
            CompletableFuture<A> ownReply = own == null ? null : send(ownUrl(), own);
            Map<String, A> answers = new HashMap<>();
            calls.forEach((url, call) -> {
                Exchange exchange = exchanges.get(url);
                A answer = exchange == null
                        ? await(url, Objects.requireNonNull(ownReply))
                        : await(url, call, exchange, started);
                if (answer != null) {
                    answers.put(url, answer);
                }
            });
            return answers;
        } finally {
            exchanges.values().forEach(Exchange::close);
        }
    }

    /** Waits for as long as the node is up. Null if there is no reply. A refusal is thrown. */
    public <A> @Nullable A await(String url, CompletableFuture<A> reply) {
        return await(url, reply, () -> find(url) != null);
    }

    public <A> @Nullable A await(String url, CompletableFuture<A> reply, BooleanSupplier isWorthWaiting) {
        long started = System.nanoTime();
        try {
            for (boolean waits = true; waits; ) {
                try {
                    return reply.get(GLANCE.toMillis(), TimeUnit.MILLISECONDS);
                } catch (TimeoutException notYet) {
                    waits = isWorthWaiting.getAsBoolean();
                }
            }
            reply.cancel(true);
        } catch (ExecutionException failure) {
            if (failure.getCause() instanceof Refusal refusal) {
                throw refusal;
            }
            miss(url, failure.getCause(), started);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
        return null;
    }

    @Override
    public void close() {
        loop.close();
    }

    private <A> @Nullable A await(String url, Call<A> call, Exchange exchange, long started) {
        try {
            while (!exchange.awaitReply(GLANCE)) {
                if (find(url) == null || System.nanoTime() - started > LONGEST_CALL.toNanos()) {
                    return null;
                }
            }
            return Wire.read(exchange.reply(SILENCE), call);
        } catch (IOException | JacksonException failure) {
            miss(url, failure, started);
            return null;
        }
    }

    private Stream<Status> up() {
        return sightings.values().stream().map(Sighting::status).filter(Objects::nonNull);
    }

    private void askAll() {
        long started = System.nanoTime();
        Set<String> listed = members.get();
        sightings.entrySet().removeIf(node -> node.getValue().status == null && !listed.contains(node.getKey()));
        Set<String> urls = new HashSet<>(listed);
        urls.addAll(sightings.keySet());
        urls.remove(wire.ownUrl());
        Status asking = own();
        List<CompletableFuture<Status>> replies = urls.stream()
                .map(url -> wire.send(url, asking, SILENCE).whenComplete((status, failure) -> {
                    if (failure == null) {
                        unanswered.remove(url);
                        see(url, status, started);
                    } else {
                        miss(url, failure, isDeaf(url, started) ? System.nanoTime() : started);
                    }
                }))
                .toList();
        Loop.await(ROUND, () -> replies.stream().allMatch(CompletableFuture::isDone));
        rounds.beat(started);
    }

    /** Counts a question that went unanswered although the node has called since. */
    private boolean isDeaf(String url, long asked) {
        Sighting last = sightings.get(url);
        return last != null
                && last.status != null
                && last.time - asked > 0
                && unanswered.merge(url, 1, Integer::sum) >= DEAF_AFTER;
    }

    private void see(String url, Status status, long time) {
        if (status.halt() == null && status.replica().equals(own().replica())) {
            floors.accept(status.floor());
        }
        if (note(url, new Sighting(status, time))) {
            LOG.log(Level.INFO, "{0} of replica {1} is up", url, status.replica());
        }
    }

    private void miss(String url, @Nullable Throwable cause, long time) {
        if (note(url, new Sighting(null, time))) {
            LOG.log(
                    Level.WARNING,
                    "{0} does not answer: {1}",
                    url,
                    String.valueOf(cause instanceof CompletionException wrapper ? wrapper.getCause() : cause));
        }
    }

    /** Keeps the later of two sightings, and says whether the node has come or gone with it. */
    private synchronized boolean note(String url, Sighting sighting) {
        Sighting last = sightings.get(url);
        if (last != null && sighting.time - last.time < 0) {
            return false;
        }
        sightings.put(url, sighting);
        return last == null || (last.status == null) != (sighting.status == null);
    }
}
