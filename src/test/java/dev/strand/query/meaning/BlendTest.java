package dev.strand.query.meaning;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.query.Aggregates;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.sharded.ShardedView;
import dev.strand.query.view.IndexView;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import dev.strand.testing.LocalShards;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** With more documents than a shortlist holds. The twin of shards is the same documents in one snapshot. */
class BlendTest {

    private static final int DIMENSIONS = 256;
    private static final IndexSettings SETTINGS = IndexSettings.DEFAULT.withEmbedder(Embedder.ofField("v", DIMENSIONS));

    @Duel
    void shardsGiveOneSnapshotsAnswerAndPagesListEachHitOnce(Dice dice) {
        List<Document> documents = LongStream.rangeClosed(1, 1_500)
                .mapToObj(seq -> new Document(
                        "d" + seq,
                        Json.write(Json.object(
                                        "title",
                                        words(dice, 4),
                                        "tag",
                                        dice.nextInt(3),
                                        "v",
                                        dice.list(0, 2, () -> vector(dice))))
                                .getBytes(UTF_8),
                        seq))
                .toList();
        List<String> deleted = dice.list(100, 100, () -> dice.pick(documents).id());
        List<Snapshot> shards = IntStream.range(0, 3)
                .mapToObj(shard -> Snapshot.empty(SETTINGS)
                        .with(documents.stream()
                                .filter(each -> each.seq() % 7 % 3 == shard)
                                .toList())
                        .without(deleted))
                .toList();
        IndexView one =
                new SnapshotView(Snapshot.empty(SETTINGS).with(documents).without(deleted), WordQuery.Bounds.NONE);
        IndexView many = new ShardedView(new LocalShards(shards, dice.nextInt(1, 3)), SETTINGS, WordQuery.Bounds.NONE);

        for (int round = 0; round < 60; round++) {
            SearchSpec spec = search(dice);
            Results expected = one.search(spec);
            Results actual = many.search(spec);
            List<String> hits = shown(expected);
            assertThat(List.of(actual.total(), actual.facets(), shown(actual)))
                    .as(spec::text)
                    .isEqualTo(List.of(expected.total(), expected.facets(), hits));
            assertThat(expected.hits())
                    .hasSize(Math.min(300, expected.total()))
                    .map(Hit::id)
                    .doesNotHaveDuplicates()
                    .doesNotContainAnyElementsOf(deleted);

            int offset = dice.nextInt(Math.min(hits.size(), 290) + 1);
            SearchSpec page = spec.with(
                    SearchSpec.Listing.page(offset, 10).sortedBy(spec.listing().sort()));
            assertThat(shown(many.search(page))).isEqualTo(hits.subList(offset, Math.min(hits.size(), offset + 10)));
        }
    }

    private static SearchSpec search(Dice dice) {
        return new SearchSpec(
                        words(dice, 2) + dice.pick(List.of("", "", " -a")),
                        SearchSpec.Mode.WORDS,
                        WordOptions.DEFAULT.with(dice.pick(List.of(WordOptions.Match.values()))),
                        new SearchSpec.Scope(List.of(), dice.pick(List.of("", "tag = 1"))),
                        new SearchSpec.Listing(
                                        0,
                                        300,
                                        dice.pick(List.of(List.of(), List.of(), List.of("tag", "_score:desc"))),
                                        List.of("tag"),
                                        5)
                                .with(new Aggregates(
                                        dice.pick(List.of(List.of(), List.of("tag"))), List.of(), "", List.of(), null)))
                .with(new Meaning(
                        Direction.of(vector(dice)), dice.pick(List.of(0.1f, 0.7f, 1f)), dice.pick(List.of(0f, 0.15f))));
    }

    private static List<String> shown(Results results) {
        return results.hits().stream().map(hit -> hit.id() + " " + hit.score()).toList();
    }

    private static String words(Dice dice, int most) {
        return String.join(" ", dice.list(1, most, () -> dice.text("abc", 1, 2)));
    }

    private static float[] vector(Dice dice) {
        float[] vector = new float[DIMENSIONS];
        for (int i = 0; i < DIMENSIONS; i++) {
            vector[i] = dice.nextInt(-9, 10);
        }
        return vector;
    }
}
