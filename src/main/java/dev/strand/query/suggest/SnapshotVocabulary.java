package dev.strand.query.suggest;

import dev.strand.index.IndexSettings;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.TermReader;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.filter.ValueCounts.ValueCount;
import dev.strand.query.words.Census;
import dev.strand.query.words.Correction;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The words and values of one snapshot. */
public record SnapshotVocabulary(Snapshot snapshot, Census census, WordQuery.Bounds bounds) implements Vocabulary {
    public SnapshotVocabulary(Snapshot snapshot, WordQuery.Bounds bounds) {
        this(snapshot, Census.OF_THE_SNAPSHOT, bounds);
    }

    @Override
    public IndexSettings settings() {
        return snapshot.settings();
    }

    @Override
    public Iterator<Keyword> completions(byte[] prefix) {
        return snapshot.words().completions(prefix);
    }

    @Override
    public Iterator<Suggestion> completionsAmong(String search, WordOptions options, byte[] prefix) {
        return countAmong(search, options, prefix)
                .map(word -> new Suggestion(
                        Objects.requireNonNull(snapshot.words().get(word.key())).text(), word.documents()))
                .iterator();
    }

    /** Just the keys and counts. The segments hold a prefix's words side by side, so all are counted in one sweep. */
    public Stream<Keyword> countAmong(String search, WordOptions options, byte[] prefix) {
        Matches matches = matches(search, options);
        ByteStringSet words = new ByteStringSet(64, 512);
        IntArrayList counts = new IntArrayList();
        for (int i = 0; i < snapshot.segments().size(); i++) {
            DocSet docs = matches.in(i);
            TermReader terms = snapshot.segments().get(i).segment().terms(snapshot.norms(i), null);
            if (docs.next(0) != DocSet.END) {
                terms.forEachStarting(prefix, (word, postings) -> {
                    int count = postings.countIn(docs);
                    if (count > 0) {
                        byte[] key = terms.key(word);
                        int number = words.add(key, 0, key.length);
                        counts.size(words.strings().size());
                        counts.set(number, counts.getInt(number) + count);
                    }
                });
            }
        }
        IntHeapPriorityQueue bestFirst = new IntHeapPriorityQueue(
                IntStream.range(0, counts.size()).toArray(),
                (a, b) -> counts.getInt(a) != counts.getInt(b)
                        ? counts.getInt(b) - counts.getInt(a)
                        : words.strings().compare(a, b));
        return IntStream.generate(bestFirst::dequeueInt)
                .limit(counts.size())
                .mapToObj(word -> new Keyword(
                        words.strings().get(word), counts.getInt(word), counts.getInt(word), Spellings.NONE));
    }

    @Override
    public List<byte[]> nearPrefixes(int[] typed) {
        return snapshot.words().nearPrefixes(typed, 1);
    }

    @Override
    public int total(String search, WordOptions options) {
        return matches(search, options).total();
    }

    @Override
    public List<Correction> corrections(String search) {
        return plan(search, WordOptions.DEFAULT).corrections();
    }

    @Override
    public List<String> readings(String line) {
        return plan(line, WordOptions.DEFAULT.withPrefix(true)).readings();
    }

    @Override
    public List<ValueCount> values(String field, String line, int limit) {
        return countValues(field, line).top(limit);
    }

    public ValueCounts countValues(String field, String line) {
        return new ValueCompleter(snapshot, field, bounds).count(line);
    }

    private Matches matches(String search, WordOptions options) {
        Matches matches = new Matches(snapshot);
        plan(search, options).narrow(matches);
        return matches;
    }

    private WordQuery plan(String search, WordOptions options) {
        return new WordQuery(search, options, null, snapshot, census, bounds);
    }
}
