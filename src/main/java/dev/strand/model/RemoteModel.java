package dev.strand.model;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.strand.index.vector.OwnVectors;
import dev.strand.index.vector.Passages;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * An endpoint that speaks OpenAI's {@code /embeddings}. After a failure it is left alone for as long as it asks, or
 * else for twice as long as the last time. No reply's text is passed on, as it may quote the key.
 */
final class RemoteModel implements Model {

    /** OpenAI takes 2,048 texts and 300,000 tokens in a request. So many passages stay well within both. */
    private static final int USUAL_BATCH = 64;

    private static final int MAX_BATCH = 512;
    private static final Duration FOR_A_QUERY = Duration.ofSeconds(3);
    private static final Duration FOR_A_BATCH = Duration.ofMinutes(2);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(500);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(30);
    private static final Duration LONGEST_ASKED_FOR = Duration.ofMinutes(10);

    private record Body(
            @Nullable String model,
            List<String> input,
            @JsonProperty("encoding_format") String format) {}

    private record Outage(Refusal cause, Duration pause, long untilNanos) {}

    private final String name;
    private final URI endpoint;
    private final ModelSettings settings;
    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(FOR_A_QUERY)
            .build();
    private volatile @Nullable Outage outage;

    RemoteModel(String name, URI url, ModelSettings settings) {
        this.name = name;
        this.endpoint = url.getPath().endsWith("/embeddings")
                ? url
                : URI.create(url.toString().replaceFirst("/*$", "/embeddings"));
        this.settings = settings;
    }

    @Override
    public List<float[]> embedPassages(List<String> texts) {
        return post(texts.stream().map(settings::asPassage).toList(), true);
    }

    /** A long one is cut to a passage, which any model takes. */
    @Override
    public float[] embedQuery(String text) {
        return post(List.of(settings.asQuery(Passages.of(text).get(0))), false).get(0);
    }

    @Override
    public int batchSize() {
        return Math.max(1, Math.min(MAX_BATCH, Objects.requireNonNullElse(settings.batchSize(), USUAL_BATCH)));
    }

    @Override
    public boolean isLocal() {
        return false;
    }

    private List<float[]> post(List<String> texts, boolean isBatch) {
        Outage known = outage;
        if (known != null && known.untilNanos - System.nanoTime() > 0) {
            throw known.cause;
        }
        HttpResponse<byte[]> reply = send(texts, isBatch ? FOR_A_BATCH : FOR_A_QUERY);
        int status = reply.statusCode();
        boolean isAboutTexts = status == 400 || status == 413 || status == 422;
        if (isAboutTexts && texts.size() > 1) {
            // Other servers take fewer texts at once than OpenAI's does.
            List<float[]> halves = new ArrayList<>(post(texts.subList(0, texts.size() / 2), true));
            halves.addAll(post(texts.subList(texts.size() / 2, texts.size()), true));
            return halves;
        }
        if (isAboutTexts) {
            // No pause, or one searcher's odd query could turn the model off for all.
            throw refusal("answers " + status + " to a text");
        }
        if (status != 200) {
            throw failure(
                    "answers " + status,
                    reply.headers().firstValue("Retry-After").orElse(""));
        }
        List<float[]> vectors = read(reply.body(), texts.size());
        outage = null;
        return vectors;
    }

    private HttpResponse<byte[]> send(List<String> texts, Duration patience) {
        // Half of a surrogate pair becomes a question mark.
        byte[] body = JsonMapper.shared()
                .writeValueAsString(new Body(settings.model(), texts, "float"))
                .getBytes(StandardCharsets.UTF_8);
        HttpRequest.Builder request = HttpRequest.newBuilder(endpoint)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(body));
        if (settings.key() != null) {
            request.header("Authorization", "Bearer " + settings.key().strip());
        }
        CompletableFuture<HttpResponse<byte[]>> reply =
                http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray());
        try {
            return reply.get(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException silent) {
            reply.cancel(true);
            throw failure("does not answer", "");
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw refusal("was interrupted");
        }
    }

    /** Each has its place in {@code index}. */
    private List<float[]> read(byte[] body, int count) {
        Map<Integer, float[]> vectors = new TreeMap<>();
        try {
            for (JsonNode item : JsonMapper.shared().readTree(body).path("data")) {
                float[] vector = OwnVectors.numbersOf(item.path("embedding"), settings.dimensions());
                if (vector != null) {
                    vectors.put(item.path("index").intValue(vectors.size()), vector);
                }
            }
        } catch (JacksonException malformed) {
            throw failure("does not answer in JSON", "");
        }
        if (vectors.size() != count) {
            throw failure(
                    "does not answer with a vector of " + settings.dimensions() + " dimensions for each text", "");
        }
        return List.copyOf(vectors.values());
    }

    private Refusal failure(String complaint, String retryAfter) {
        Outage last = outage;
        Duration doubled =
                last == null ? FIRST_PAUSE : Collections.min(List.of(last.pause.multipliedBy(2), LONGEST_PAUSE));
        Duration pause = retryAfter.matches("[0-9]{1,9}")
                ? Collections.min(List.of(Duration.ofSeconds(Long.parseLong(retryAfter)), LONGEST_ASKED_FOR))
                : doubled;
        Refusal cause = refusal(complaint);
        outage = new Outage(cause, doubled, System.nanoTime() + pause.toNanos());
        return cause;
    }

    private Refusal refusal(String complaint) {
        return new Refusal(
                Reason.UNAVAILABLE, "The endpoint of the model " + Refusal.quote(name) + " " + complaint + ".");
    }
}
