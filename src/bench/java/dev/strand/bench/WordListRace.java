package dev.strand.bench;

import com.hankcs.algorithm.AhoCorasickDoubleArrayTrie;
import dev.strand.analysis.Folding;
import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Located;
import dev.strand.query.match.WordList;
import dev.strand.query.match.WordListScan;
import dev.strand.strings.KeywordTrie;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.TreeMap;
import org.ahocorasick.trie.Trie;

/** A list of 100,000 of the corpus's words over its text, beside two Aho-Corasick libraries. Each lists all matches. */
final class WordListRace {

    private static final int WORDS = 100_000;

    private final List<String> words = new ArrayList<>();
    private final List<String> texts;

    WordListRace(Corpus corpus, KeywordTrie vocabulary) {
        vocabulary.byKey(0).forEachRemaining(word -> words.add(word.folded()));
        words.removeIf(word -> !word.matches("[a-z]{3,}"));
        Collections.shuffle(words, new Random(1));
        words.subList(Math.min(WORDS, words.size()), words.size()).clear();
        // The peers only lower the case, so they get texts where that is all that folding does.
        texts = new Sampler(corpus)
                .sample(5_000, text -> Folding.fold(text).bytes().length == text.length() ? text : "");
    }

    void run(Report report) throws IOException {
        long before = Loaded.retainedHeap();
        WordList list = build();
        report.note("A list of %d words holds %.1f MB", words.size(), (Loaded.retainedHeap() - before) / 1e6);
        Race.Engine strand = text -> {
            Located<WordListScan.WordMatch> found =
                    new WordListScan(list, text).run(OffsetUnit.UTF16, Integer.MAX_VALUE, Deadline.NEVER);
            long digest = 0;
            for (WordListScan.WordMatch match : found.first()) {
                digest += digest(match.start(), match.end());
            }
            return new Answer(digest, List.of());
        };

        Trie trie = Trie.builder().ignoreCase().addKeywords(words).build();
        Race.run(
                report,
                "wordList",
                texts,
                strand,
                text -> new Answer(
                        trie.parseText(text).stream()
                                .mapToLong(emit -> digest(emit.getStart(), emit.getEnd() + 1))
                                .sum(),
                        List.of()));

        TreeMap<String, String> entries = new TreeMap<>();
        words.forEach(word -> entries.put(word, word));
        AhoCorasickDoubleArrayTrie<String> doubleArray = new AhoCorasickDoubleArrayTrie<>();
        doubleArray.build(entries);
        Race.run(
                report,
                "wordListDoubleArray",
                texts,
                strand,
                text -> new Answer(
                        doubleArray.parseText(text.toLowerCase(Locale.ROOT)).stream()
                                .mapToLong(hit -> digest(hit.begin, hit.end))
                                .sum(),
                        List.of()));
    }

    private WordList build() {
        WordList.Builder builder = new WordList.Builder(Allowance.UNLIMITED);
        words.forEach(builder::add);
        return builder.build();
    }

    /** Sums of these agree when the matches do. */
    private static long digest(long start, long end) {
        return (start * 1_000_003 + 1) * (end * 31 + 7);
    }
}
