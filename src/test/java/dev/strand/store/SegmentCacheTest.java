package dev.strand.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.strand.binary.BinaryOutput;
import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.Corpus;
import dev.strand.index.Index;
import dev.strand.index.IndexLoader;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Segment;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.match.Needle;
import dev.strand.query.words.WordOptions;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.DigestUtils;

class SegmentCacheTest {

    private static final String CHINESE = "的文件系统内核程序";

    @TempDir
    Path folder;

    /** The saved segments are from all through the index's history, so most are stale in some way. */
    @Duel
    void anyMixOfSavedSegmentsLoadsAsTheSameIndex(Dice dice) throws IOException {
        Corpus corpus = new Corpus(dice);
        Churn churn = new Churn(
                dice,
                300,
                id -> dice.nextInt(4) == 0 ? Json.document(id, "title", "Café ßß 東京、都") : corpus.document(id));
        List<LiveSegment> saved = new ArrayList<>();
        for (int step = 0; step < 80; step++) {
            churn.step();
            if (!churn.snapshot().segments().isEmpty()) {
                saved.add(SegmentFile.read(save(dice.pick(churn.snapshot().segments())), IndexSettings.DEFAULT));
            }
            Collections.shuffle(saved, dice);
            IndexLoader loader = new IndexLoader(IndexSettings.DEFAULT, saved);
            churn.twin().documents().forEach(loader::add);
            String words = corpus.words(1, 2);
            assertThat(answers(loader.finish().snapshot(), words)).isEqualTo(answers(churn.snapshot(), words));
        }
    }

    /** What is mapped is the end of the file. Before it is damaged, the loops that read it have been compiled. */
    @Duel
    void aFileThatIsChangedWhileInUseChangesNoAnswerAndIsMadeAgain(Dice dice) throws IOException {
        Corpus corpus = new Corpus(dice);
        List<Document> documents = IntStream.range(0, 4_000)
                .mapToObj(id -> corpus.document("" + id))
                .toList();
        Snapshot scanned = Snapshot.empty(IndexSettings.DEFAULT).with(documents);
        Index index = indexOf(documents);
        try (DataDirectory directory = new DataDirectory(folder, 0)) {
            SegmentCache cache = new SegmentCache(directory, "used");
            AtomicInteger alarms = new AtomicInteger();
            cache.whenDamaged(alarms::incrementAndGet);
            for (int round = 1; round <= 8; round++) {
                File saved = sealAndSave(index, cache, directory);
                long mapped = index.snapshot().mappedBytes();
                IntStream.range(0, 300).forEach(unused -> answers(index.snapshot(), corpus.words(2, 2)));

                damage(saved, mapped, dice);
                for (int search = 0; search < 40; search++) {
                    // Every word starts with a w, whose suffixes are beyond the damage.
                    String words = corpus.words(2, 2).substring(1);
                    assertThat(answers(index.snapshot(), words)).isEqualTo(answers(scanned, words));
                }
                assertThat(alarms).hasValue(round);
                assertThat(index.hasChores()).isTrue();
            }
        }
    }

    /** The pairs come after the suffixes, and are over a third of what is mapped. */
    @Duel
    void pairsThatAreChangedWhileInUseChangeNoAnswerAndAreMadeAgain(Dice dice) throws IOException {
        List<Document> documents = IntStream.range(0, 1_500)
                .mapToObj(id -> Json.document("" + id, "content", dice.text(CHINESE, 30, 60)))
                .toList();
        Snapshot fresh = Snapshot.empty(IndexSettings.DEFAULT).with(documents);
        Index index = indexOf(documents);
        try (DataDirectory directory = new DataDirectory(folder, 0)) {
            SegmentCache cache = new SegmentCache(directory, "used");
            AtomicInteger alarms = new AtomicInteger();
            cache.whenDamaged(alarms::incrementAndGet);
            for (int round = 1; round <= 4; round++) {
                File saved = sealAndSave(index, cache, directory);
                IndexLoader loader = new IndexLoader(
                        IndexSettings.DEFAULT, List.of(SegmentFile.read(saved.toPath(), IndexSettings.DEFAULT)));
                documents.forEach(loader::add);
                assertSameWordHits(loader.finish().snapshot(), fresh, dice);
                assertSameWordHits(index.snapshot(), fresh, dice);
                assertThat(alarms).hasValue(round - 1);

                damage(saved, index.snapshot().mappedBytes() / 3, dice);

                assertSameWordHits(index.snapshot(), fresh, dice);
                assertThat(alarms).hasValue(round);
                assertThat(index.hasChores()).isTrue();
            }
        }
    }

    private static Index indexOf(List<Document> documents) {
        Index index = new Index(IndexSettings.DEFAULT);
        index.update(empty -> empty.with(documents));
        return index;
    }

    /** Returns the file of the index's one segment. */
    private static File sealAndSave(Index index, SegmentCache cache, DataDirectory directory) {
        index.optimize();
        assertThat(cache.saveNext(index.snapshot(), false)).isTrue();
        assertThat(index.snapshot().unsavedSuffixBytes()).isZero();
        return directory.cache().resolve(cache.folderName()).toFile().listFiles()[0];
    }

    private static void assertSameWordHits(Snapshot actual, Snapshot expected, Dice dice) {
        for (String word : dice.list(100, 100, () -> dice.text(CHINESE, 2, 3))) {
            assertThat(wordHits(actual, word)).isEqualTo(wordHits(expected, word));
        }
    }

    private static String wordHits(Snapshot snapshot, String word) {
        Results results = new Search(snapshot).words(word, WordOptions.DEFAULT);
        return results.total() + " "
                + results.hits().stream().map(hit -> hit.id() + hit.score()).toList();
    }

    /** Damages a stretch of that many last bytes. */
    private static void damage(File saved, long bytes, Dice dice) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(saved, "rw")) {
            long from = file.length() - bytes + dice.nextLong(bytes / 4);
            byte[] noise = new byte[(int) bytes / 2];
            switch (dice.nextInt(3)) {
                case 0 -> file.setLength(from);
                case 1 -> dice.nextBytes(noise);
                default -> Arrays.fill(noise, (byte) 0);
            }
            file.seek(from);
            file.write(noise, 0, file.length() > from ? noise.length : 0);
        }
    }

    @Test
    void aFileFromOtherSettingsIsNotUsed() throws IOException {
        Path file = save(sample());
        assertThatIOException()
                .isThrownBy(() -> SegmentFile.read(file, IndexSettings.DEFAULT.withFields(Map.of("title", 1.0))))
                .withMessageContaining("settings");
    }

    @Test
    void aFileFromAnotherAnalyserIsNotUsed() throws IOException {
        Path file = folder.resolve("older");
        try (var channel = Files.newByteChannel(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            BinaryOutput out = new BinaryOutput(channel);
            out.writeString("0, ICU 1");
            out.finish();
        }
        assertThatIOException()
                .isThrownBy(() -> SegmentFile.read(file, IndexSettings.DEFAULT))
                .withMessageContaining("analyser");
    }

    /** If this fails, analysis or the layout has changed: raise the number in {@link Segment#LAYOUT} too. */
    @Test
    void theLayoutChangesOnlyWithItsName() throws IOException {
        assertThat(Segment.LAYOUT + ": " + DigestUtils.md5DigestAsHex(Files.readAllBytes(save(sample()))))
                .isEqualTo("16, ICU 79.1.0.0: 80f136eebae54647ca1c4a2f3b8b45f2");
    }

    private static LiveSegment sample() throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/main/resources/static/sample.ndjson"));
        List<Document> documents = new ArrayList<>(IntStream.range(0, 10 * lines.size())
                .mapToObj(id -> Document.of("" + id, lines.get(id % lines.size())))
                .toList());
        documents.add(Json.document("tricky", "content", Dice.TRICKY));
        Segment segment = new Index(IndexSettings.DEFAULT)
                .update(empty -> empty.with(documents))
                .segments()
                .get(0)
                .segment();
        return LiveSegment.whole(segment, segment.buildSubstringIndex());
    }

    private Path save(LiveSegment segment) throws IOException {
        Path file = folder.resolve(UUID.randomUUID().toString());
        SegmentFile.write(file, segment, IndexSettings.DEFAULT);
        return file;
    }

    private static List<String> answers(Snapshot snapshot, String words) {
        List<String> answers = new ArrayList<>();
        Search search = new Search(snapshot).page(0, 20);
        for (Results results : List.of(
                search.words(words, WordOptions.DEFAULT.with(WordOptions.Match.ANY)),
                search.words("京都", WordOptions.DEFAULT),
                search.substring(new Needle(words, false)),
                search.substring(new Needle("s", false)))) {
            answers.add(results.total() + " " + results.occurrences());
            results.hits()
                    .forEach(hit ->
                            answers.add(hit.id() + hit.score() + hit.document().json()));
        }
        snapshot.words().completions(new byte[0]).forEachRemaining(word -> answers.add(word.text() + word.documents()));
        return answers;
    }
}
