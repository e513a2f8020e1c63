package dev.strand.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.awaitility.Awaitility.await;

import dev.strand.document.Document;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Probe;
import dev.strand.index.vector.Vectors;
import dev.strand.query.Search;
import dev.strand.query.match.Needle;
import dev.strand.query.suggest.Autocomplete;
import dev.strand.query.suggest.Suggestion;
import dev.strand.query.words.WordOptions;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class IndexTest {

    private static final SegmentSizes TINY = new SegmentSizes(200, 5_000);

    @Duel
    void holdsWhatAPlainMapHolds(Dice dice) {
        Churn churn = new Churn(dice, 60, new Corpus(dice)::document);
        for (int step = 0; step < 400; step++) {
            churn.step();
            if (dice.nextInt(25) == 0) {
                churn.configure(IndexSettings.DEFAULT
                        .withFields(dice.nextBoolean() ? null : Map.of(dice.pick(Corpus.FIELDS), 2.0))
                        .withSubstringIndex(dice.nextBoolean()));
            }
            Snapshot snapshot = churn.snapshot();
            List<Document> expected = churn.twin().documents();
            assertThat(snapshot.documents().map(IndexTest::describe))
                    .containsExactlyElementsOf(
                            expected.stream().map(IndexTest::describe).toList());
            assertThat(expected)
                    .allMatch(document -> snapshot.get(document.id()).json().equals(document.json()));
            Map<String, Integer> counts = new HashMap<>();
            snapshot.words()
                    .completions(new byte[0])
                    .forEachRemaining(word -> counts.put(word.text(), word.documents()));
            assertThat(counts).isEqualTo(churn.twin().documentCounts());
        }
    }

    @Duel
    void readersSeeWholeBatchesWhileWritersAndChoresRun(Dice dice) {
        Index index = new Index(IndexSettings.DEFAULT, TINY);
        NaiveIndex twin = new NaiveIndex();
        AtomicBoolean writing = new AtomicBoolean(true);
        AtomicInteger reads = new AtomicInteger();
        CompletableFuture<Void> reader = inThread(() -> {
            for (; writing.get(); reads.incrementAndGet()) {
                assertPairsAreWhole(index.snapshot());
            }
        });
        CompletableFuture<Void> chores = inThread(() -> {
            while (writing.get()) {
                index.runChore(true);
            }
        });
        try {
            for (int step = 0; step < 1_500 || (reads.get() < 100 && !reader.isDone()); step++) {
                writePair(index, twin, dice);
            }
        } finally {
            writing.set(false);
        }
        CompletableFuture.allOf(reader, chores).join();
        assertThat(index.snapshot().documents().map(IndexTest::describe))
                .containsExactlyElementsOf(
                        twin.documents().stream().map(IndexTest::describe).toList());
    }

    @Duel
    void aSegmentMadeWithALoanIsRewrittenInPiecesWithoutOne(Dice dice) {
        Index index = new Index(IndexSettings.DEFAULT, TINY);
        Churn.Heap heap = new Churn.Heap();
        index.runChoresIn(heap);
        Corpus corpus = new Corpus(dice);
        for (int id = 0; bytesOf(index.snapshot()) < 2 * TINY.utmost(); id++) {
            List<Document> next = List.of(corpus.document("" + id));
            index.update(snapshot -> snapshot.with(next));
        }

        heap.hasPlenty = true;
        index.optimize();

        assertThat(index.snapshot().segments()).anyMatch(live -> live.sourceBytes() > 1.5 * TINY.utmost());
        assertThat(heap.mostBorrowed).isPositive();

        heap.hasPlenty = false;
        heap.mostBorrowed = 0;
        index.setFrugal(true);
        index.update(snapshot -> snapshot.without(List.of("1", "3", "5", "7", "9", "11", "13", "15", "17", "19")));
        List<String> left =
                index.snapshot().documents().map(IndexTest::describe).toList();
        index.optimize();

        assertThat(heap.mostBorrowed).isZero();
        assertThat(index.snapshot().segments())
                .allMatch(live -> live.segment().sourceBytes() <= TINY.utmost()
                        && live.size() == live.segment().size());
        assertThat(index.snapshot().documents().map(IndexTest::describe)).containsExactlyElementsOf(left);
    }

    @Duel
    void vectorsStayWithTheirDocumentsWhenAMergeIsCutIntoPieces(Dice dice) {
        IndexSettings settings = IndexSettings.DEFAULT.withEmbedder(Embedder.ofField("v", 2));
        Embedding embedding = Embedding.of(settings);
        Snapshot snapshot = Snapshot.empty(settings)
                .with(IntStream.range(0, 30)
                        .mapToObj(id -> Json.document("" + id, "v", List.of(Math.cos(id / 5.0), Math.sin(id / 5.0))))
                        .toList())
                .without(dice.list(1, 9, () -> "" + dice.nextInt(30)));
        snapshot.segments().forEach(live -> embedding.vectorsOf(live.segment()));
        Merge merge = new Merge(
                snapshot.segments(), settings, false, all -> List.of(all.subList(0, 8), all.subList(8, all.size())), 0);

        assertThat(merge.prepare().apply(snapshot).segments()).hasSize(2).allSatisfy(piece -> {
            Vectors vectors = piece.segment().vectorsFrom(settings.embedder());
            for (int doc = 0; doc < piece.size(); doc++) {
                Probe own = new Probe(
                        embedding.ownVectorsOf(piece.segment().document(doc)).get(0));
                assertThat(vectors.cosine(doc, own)).isGreaterThan(0.999f);
            }
        });
    }

    private static long bytesOf(Snapshot snapshot) {
        return snapshot.segments().stream().mapToLong(LiveSegment::sourceBytes).sum();
    }

    /** A segment stores JSON as edits to its folded text, so this has all that makes the two differ. */
    @Duel
    void documentsComeBackByteForByte(Dice dice) {
        List<String> pieces = List.of(
                "abc",
                "a",
                "B",
                "XYZ",
                " ",
                "\\\\",
                "\\\"",
                "\\n",
                "\\t",
                "\\u000a",
                "\\r",
                "\\/",
                "\\b",
                "\\u0001",
                "\\u0022",
                "\\u005Cn",
                "＂",
                "plain Words ",
                "n",
                "\\u0041",
                "\\ud83d\\udeb2",
                "É",
                "ß",
                "İ",
                "京，",
                "\u0301",
                "{");
        List<Document> documents = IntStream.range(0, 1_000)
                .mapToObj(id -> Document.of(
                        "" + id,
                        "{\"l\":[{\"a\":\"%s\",\"b\":\"%s\"},{\"a\":\"%s\"}],\"n\":-1.5E3,\"t\":\"%s\"}"
                                .formatted(dice.list(4, 4, () -> dice.text(pieces, 0, 20))
                                        .toArray())))
                .toList();
        assertThat(new Index(IndexSettings.DEFAULT)
                        .update(empty -> empty.with(documents))
                        .documents()
                        .map(Document::json)
                        .toList())
                .isEqualTo(documents.stream().map(Document::json).toList());
    }

    @Test
    void aChangeThatThrowsChangesNothing() {
        Index index = new Index(IndexSettings.DEFAULT);
        assertThatIllegalStateException()
                .isThrownBy(() -> index.update(snapshot -> {
                    snapshot.with(List.of(Json.document("1", "content", "oak")));
                    throw new IllegalStateException();
                }));
        assertThat(index.snapshot().documentCount()).isZero();
    }

    @Test
    void singleWritesLeaveFewSegmentsWithoutAnyBackgroundWork() {
        Index index = new Index(IndexSettings.DEFAULT);
        for (int id = 0; id < 3_000; id++) {
            List<Document> one = List.of(Json.document("d" + id, "content", "word" + id));
            assertThat(index.update(snapshot -> snapshot.with(one)).segments()).hasSizeLessThan(30);
        }
    }

    @Test
    void theOptimizerSealsSegmentsAndReclaimsDeletes() {
        Index index = new Index(IndexSettings.DEFAULT, TINY);
        List<String> ids = IntStream.range(0, 600).mapToObj(String::valueOf).toList();
        index.update(snapshot -> snapshot.with(ids.stream()
                .map(id -> Json.document(id, "content", "word " + id))
                .toList()));
        index.update(snapshot -> snapshot.without(
                ids.stream().filter(id -> id.hashCode() % 2 == 0).toList()));
        assertThat(index.hasChores()).isTrue();
        try (Optimizer optimizer = Optimizer.start()) {
            optimizer.wake(index::runChore);
            await().until(() -> !index.hasChores());
        }
        assertThat(index.snapshot().segments())
                .isNotEmpty()
                .allMatch(live -> live.substrings() != null
                        && live.size() == live.segment().size());
    }

    private static void writePair(Index index, NaiveIndex twin, Dice dice) {
        int pair = dice.nextInt(100);
        List<Document> both =
                List.of(Json.document("l" + pair, "content", "left"), Json.document("r" + pair, "content", "right"));
        if (dice.nextInt(3) == 0) {
            index.update(snapshot -> snapshot.without(List.of("l" + pair, "r" + pair)));
            both.forEach(document -> twin.delete(document.id()));
        } else {
            index.update(snapshot -> snapshot.with(both));
            both.forEach(twin::put);
        }
    }

    private static void assertPairsAreWhole(Snapshot snapshot) {
        int pairs = new Search(snapshot).words("left", WordOptions.DEFAULT).total();
        assertThat(snapshot.documentCount()).isEqualTo(2 * pairs);
        assertThat(new Search(snapshot).substring(new Needle("igh", false)).total())
                .isEqualTo(pairs);
        assertThat(new Autocomplete(snapshot, 5).words("r"))
                .isEqualTo(pairs == 0 ? List.of() : List.of(new Suggestion("right", pairs)));
    }

    private static CompletableFuture<Void> inThread(Runnable work) {
        return CompletableFuture.runAsync(work, task -> new Thread(task).start());
    }

    private static String describe(Document document) {
        return document.id() + " " + document.json();
    }
}
