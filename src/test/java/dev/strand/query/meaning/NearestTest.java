package dev.strand.query.meaning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strand.document.Document;
import dev.strand.index.Embedding;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Measurement;
import dev.strand.index.vector.Probe;
import dev.strand.index.vector.Vectors;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The twin works out each document's distance from the numbers that it was given, and sorts them all. */
class NearestTest {

    @Duel
    void findsWhatASortFinds(Dice dice) {
        for (int dimensions : List.of(3, 300)) {
            Embedder embedder = Embedder.ofField("v", dimensions);
            Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT.withEmbedder(embedder));
            Map<String, List<float[]>> given = new LinkedHashMap<>();
            for (int round = 0; round < 4; round++) {
                List<Document> batch = new ArrayList<>();
                for (int left = dice.nextInt(1, 700); left > 0; left--) {
                    String id = "d" + given.size();
                    given.put(id, dice.list(0, 3, () -> vector(dice, dimensions)));
                    batch.add(Json.document(id, "v", given.get(id)));
                }
                snapshot = snapshot.with(batch);
            }
            for (int query = 0; query < 20; query++) {
                compare(dice, snapshot, given, vector(dice, dimensions));
            }
        }
    }

    @Duel
    void roundingKeepsTheCosine(Dice dice) {
        float[] one = new float[384];
        float[] other = new float[384];
        for (int i = 0; i < one.length; i++) {
            one[i] = (float) dice.nextGaussian() * 1e-20f;
            other[i] = one[i] * 1e30f + (float) dice.nextGaussian() * 1e10f;
        }
        Vectors vectors = new Vectors(Embedder.ofField("v", 384), 1);
        vectors.add(0, 0, List.of(Direction.of(one)));
        assertThat((double) vectors.cosine(0, new Probe(Direction.of(other))))
                .isCloseTo(cosine(one, other), within(0.003));
    }

    private static void compare(Dice dice, Snapshot snapshot, Map<String, List<float[]>> given, float[] query) {
        int keptInHundred = dice.pick(List.of(1, 50, 100));
        Matches eligible = new Matches(snapshot);
        Probe probe = new Probe(Direction.of(query));
        List<Measurement> vectors = new ArrayList<>();
        Map<String, Integer> distances = new LinkedHashMap<>();
        for (LiveSegment segment : snapshot.segments()) {
            for (int doc = 0; doc < segment.size(); doc++) {
                String id = segment.segment().id(doc);
                if (dice.nextInt(100) >= keptInHundred) {
                    eligible.in(vectors.size()).remove(doc);
                } else {
                    given.get(id).forEach(vector -> distances.merge(id, distance(query, vector), Math::min));
                }
            }
            vectors.add(Embedding.of(snapshot.settings())
                    .vectorsOf(segment.segment())
                    .measure(probe, Deadline.NEVER));
        }
        int wanted = dice.pick(List.of(1, 10, 500));

        assertThat(Nearest.among(eligible, snapshot, vectors, probe, wanted))
                .map(near -> Map.entry(
                        snapshot.segments().get(near.segment()).segment().id(near.doc()), near.distance()))
                .containsExactlyInAnyOrderElementsOf(distances.entrySet().stream()
                        .sorted(Map.Entry.comparingByValue())
                        .limit(wanted)
                        .toList());
    }

    /** Of few values, which make for ties. Where cosines are compared, rounding leaves them as they are. */
    private static float[] vector(Dice dice, int dimensions) {
        float[] vector = new float[dimensions];
        for (int i = 0; i < dimensions; i++) {
            vector[i] = i == 0 ? 1 : dice.nextInt(-1, 2) * (dimensions < 256 ? 1 : dice.nextInt(1, 4));
        }
        return vector;
    }

    private static int distance(float[] one, float[] other) {
        if (one.length < 256) {
            return (int) Math.round((1 - cosine(one, other)) * 2_000);
        }
        double telling = IntStream.range(0, one.length)
                .mapToDouble(i -> Math.abs(one[i]))
                .sorted()
                .toArray()[one.length * 45 / 100];
        return (int) IntStream.range(0, one.length)
                .filter(i -> one[i] != 0 && Math.abs(one[i]) >= telling && one[i] > 0 != other[i] > 0)
                .count();
    }

    private static double cosine(float[] one, float[] other) {
        return dot(one, other) / Math.sqrt(dot(one, one) * dot(other, other));
    }

    private static double dot(float[] one, float[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(i -> (double) one[i] * other[i])
                .sum();
    }

    @Duel
    void theCosineOfBytesIsExactInAnyNumberOfDimensions(Dice dice) {
        for (int dimensions : List.of(1, 7, 8, 13, 384, Embedder.MAX_DIMENSIONS)) {
            List<float[]> two = dice.list(2, 2, () -> {
                float[] vector = new float[dimensions];
                int least = dice.pick(List.of(-127, 126));
                IntStream.range(0, dimensions).forEach(i -> vector[i] = i == 0 ? -127 : dice.nextInt(least, 128));
                return vector;
            });
            Vectors vectors = new Vectors(Embedder.ofField("v", dimensions), 1);
            vectors.add(0, 0, List.of(Direction.of(two.get(0))));
            assertThat((double) vectors.cosine(0, new Probe(Direction.of(two.get(1)))))
                    .isCloseTo(cosine(two.get(0), two.get(1)), within(0.000_001));
        }
    }
}
