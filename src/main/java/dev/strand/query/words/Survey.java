package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.LiveSegment;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.FrequencySums;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.Prefetch;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.TermReader;
import dev.strand.problem.Deadline;
import dev.strand.query.filter.Filter;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import dev.strand.strings.Spellings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The whole index, as a query sees it while it is being read: no filter applies, and every figure is of all shards. */
record Survey(Snapshot snapshot, Census census, WordQuery.Bounds bounds) {

    /** Fewer look-ups gain less by waiting together than it takes to hash their keys twice. */
    private static final int MIN_TO_PREFETCH = 4;

    /** What a step matches in this snapshot. */
    record Found(Step step, Matches matches) {}

    Deadline deadline() {
        return bounds.deadline();
    }

    int documents() {
        return census.documents(snapshot);
    }

    int segments() {
        return snapshot.segments().size();
    }

    /** Takes null for all fields. */
    TermReader termsOf(int segment, @Nullable FieldNames fields) {
        LiveSegment live = snapshot.segments().get(segment);
        return live.segment().terms(snapshot.norms(segment), fields, live.substrings());
    }

    boolean isWorthPrefetching(int terms) {
        return terms * segments() >= MIN_TO_PREFETCH;
    }

    void prefetch(List<byte[]> keys) {
        Segment[] segments = new Segment[segments()];
        Arrays.setAll(segments, i -> snapshot.segments().get(i).segment());
        Prefetch.terms(segments, keys);
    }

    /** How many live documents of this snapshot have it. Those of other shards do not count. */
    int ownHoldersOf(Clause clause) {
        int live = 0;
        for (int segment = 0; segment < segments(); segment++) {
            live += snapshot.segments().get(segment).count(clause.in(segment));
        }
        return live;
    }

    /** Whether some visible document has that field among those that are searched. */
    boolean hasField(String name) {
        return snapshot.hasSearchedField(name)
                && (!snapshot.isPartial() || census.count(() -> "the field " + name, 1, () -> holdersOf(name)) > 0);
    }

    private long holdersOf(String field) {
        Filter holding = Filter.parse(JsonText.quote(field) + " IS NOT NULL", bounds.nesting());
        Matches holders = new Matches(snapshot);
        for (int i = 0; i < segments(); i++) {
            holding.retainIn(
                    holders.in(i),
                    snapshot.segments().get(i).segment().columns().within(bounds.allowance()),
                    deadline());
        }
        return holders.total();
    }

    Found find(Step step) {
        deadline().check();
        DocSet[] docs = new DocSet[segments()];
        for (int segment = 0; segment < docs.length; segment++) {
            docs[segment] = step.matchesIn(snapshot.segments().get(segment), segment);
        }
        return new Found(step, new Matches(snapshot, docs));
    }

    /** Those of some matches that match a further step. */
    Found narrow(Found found, Step further) {
        deadline().check();
        Matches matches = found.matches.copy();
        for (int segment = 0; segment < segments(); segment++) {
            further.retainIn(matches.in(segment), segment);
        }
        return new Found(new Step.Intersection(List.of(found.step, further)), matches);
    }

    boolean exists(Found found) {
        return census.count(() -> "any " + found.step, 1, () -> found.matches.isEmpty() ? 0 : 1) > 0;
    }

    long count(Found found) {
        return census.count(() -> "all " + found.step, 1, found.matches::total);
    }

    /** The most of some steps that any one of the matches meets. */
    int most(Found found, List<Step> steps) {
        Map<String, Long> highest = tally(() -> "most of " + steps + " in " + found.step, () -> {
            int most = 0;
            for (int segment = 0; segment < segments(); segment++) {
                deadline().check();
                DocSet docs = found.matches.in(segment);
                most = Math.max(most, new Coverage(steps, docs, segment).most(docs));
            }
            return Map.of(String.valueOf(most), 1L);
        });
        return highest.keySet().stream().mapToInt(Integer::parseInt).max().orElse(0);
    }

    /** Positive counts by name, added up over all shards, in the order of their names. */
    Map<String, Long> tally(Supplier<String> name, Supplier<Map<String, Long>> own) {
        Map<String, Long> sums = new TreeMap<>();
        census.words(name, () -> {
                    List<Keyword> counts = new ArrayList<>();
                    own.get()
                            .forEach((key, count) -> counts.add(
                                    new Keyword(key.getBytes(StandardCharsets.UTF_8), 1, count, Spellings.NONE)));
                    return counts;
                })
                .forEach(sum -> sums.put(sum.folded(), sum.occurrences()));
        return sums;
    }

    /** The ways in which documents write a word with accents, in order. */
    Set<String> accentedSpellings(String folded) {
        List<Keyword> known = census.words(() -> "the word " + folded, () -> {
            byte[] key = folded.getBytes(StandardCharsets.UTF_8);
            // The segments say no far sooner than the trie does.
            return hasAccentsOn(key)
                    ? snapshot.lexicon()
                            .find(trie -> Stream.ofNullable(trie.get(key)).toList())
                    : List.of();
        });
        return known.isEmpty()
                ? Set.of()
                : new TreeSet<>(known.get(0).spellings().counts().keySet());
    }

    /** Whether there are any. As with {@link #mayHave}, deleted documents count. */
    boolean mayHaveAccentsOn(String folded) {
        return census.count(
                        () -> "maybe accents on " + folded,
                        0,
                        () -> hasAccentsOn(folded.getBytes(StandardCharsets.UTF_8)) ? 1 : 0)
                > 0;
    }

    /** Quicker than a count, but true too if only deleted documents have it. So no result may rest on it. */
    boolean mayHave(Term term) {
        return census.count(() -> "maybe " + term, 0, () -> {
                    for (int i = 0; i < segments(); i++) {
                        if (termsOf(i, null).has(term)) {
                            return 1;
                        }
                    }
                    return 0;
                })
                > 0;
    }

    /** False only if no document has just these words as its heading, or as its start. A shard cannot tell. */
    boolean mayHaveHeading(List<Word> words, boolean goesOn) {
        List<byte[]> encoded = new ArrayList<>(words.size());
        for (Word word : words) {
            encoded.add(word.text().getBytes(StandardCharsets.UTF_8));
        }
        return passesHeadingSieve(encoded, goesOn);
    }

    /** The same for words in UTF-8. */
    boolean passesHeadingSieve(List<byte[]> words, boolean goesOn) {
        for (int i = 0; i < segments(); i++) {
            if (snapshot.segments().get(i).segment().mayHaveHeading(words, goesOn)) {
                return true;
            }
        }
        return !isWholeIndex();
    }

    /** Of a word's documents, how many a walk is sure to see. A shard's trie may have any share of them. */
    int sureInTrie(int documents) {
        return isWholeIndex() && snapshot.lexicon().tries().size() == 1 ? documents : 0;
    }

    /** What a walk of the trie finds: words, or their starts. Only visible documents have a say, even in a spelling. */
    List<Keyword> walk(String name, boolean findsStarts, Function<KeywordTrie, List<Keyword>> walk) {
        deadline().check();
        return census.words(() -> name, () -> {
            List<Keyword> found = snapshot.lexicon().find(walk);
            return snapshot.isPartial()
                    ? found.stream()
                            .map(word -> recounted(word.key(), findsStarts))
                            .filter(word -> word.documents() > 0)
                            .toList()
                    : found;
        });
    }

    private boolean hasAccentsOn(byte[] word) {
        for (int i = 0; i < segments(); i++) {
            if (snapshot.segments().get(i).segment().hasAccentsOn(word)) {
                return true;
            }
        }
        return false;
    }

    boolean isWholeIndex() {
        return census == Census.OF_THE_SNAPSHOT;
    }

    private Keyword recounted(byte[] key, boolean isStart) {
        int documents = 0;
        for (int i = 0; i < segments(); i++) {
            LiveSegment segment = snapshot.segments().get(i);
            TermReader terms = termsOf(i, null);
            documents += segment.count(isStart ? terms.anyStarting(key) : terms.word(key));
        }
        return new Keyword(key, documents, documents, Spellings.NONE);
    }

    long occurrencesStarting(String prefix, long likely) {
        return census.count(
                () -> "under " + prefix,
                likely,
                () -> snapshot.lexicon().occurrencesUnder(prefix.getBytes(StandardCharsets.UTF_8)));
    }

    /** Adds up frequencies in some documents, within the search's memory. */
    Postings summed(DocSet among, Consumer<FrequencySums> adder) {
        long kept = (long) (Float.BYTES + Integer.BYTES) * among.size();
        bounds.allowance().take(2 * kept);
        FrequencySums sums = new FrequencySums(among);
        adder.accept(sums);
        bounds.allowance().take(-kept);
        return sums.finish();
    }
}
