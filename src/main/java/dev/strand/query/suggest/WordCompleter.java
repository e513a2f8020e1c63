package dev.strand.query.suggest;

import dev.strand.analysis.Language;
import dev.strand.analysis.Word;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.TermReader;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.Keyword;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Completes the last word of a line, among the documents that hold the others. */
record WordCompleter(Snapshot snapshot, WordQuery.Bounds bounds, int limit) {

    private static final WordOptions AS_TYPED = WordOptions.DEFAULT.withTypos(false);

    /** In bytes. Dictionary words of unspaced scripts are seldom longer. */
    private static final int MAX_WORD = 48;

    List<Suggestion> complete(String line) {
        Typed typed = new Typed(line);
        if (typed.endsUnspaced()) {
            return completeUnspaced(typed);
        }
        byte[] prefix = typed.from(typed.lastStart());
        return typed.words() > 1 ? completeAmong(typed.before(typed.lastStart()), prefix) : fromTrie(prefix);
    }

    private List<Suggestion> fromTrie(byte[] prefix) {
        List<Suggestion> suggestions = new ArrayList<>();
        for (Iterator<Keyword> words = snapshot.words().completions(prefix);
                suggestions.size() < limit && words.hasNext(); ) {
            Keyword word = words.next();
            suggestions.add(new Suggestion(word.text(), word.documents()));
        }
        return suggestions;
    }

    /** The segments' dictionaries hold a prefix's words side by side, so all are counted in one sweep. */
    private List<Suggestion> completeAmong(String before, byte[] prefix) {
        Matches matches = search(before + new String(prefix, StandardCharsets.UTF_8), AS_TYPED.withPrefix(true));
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
        Iterator<Suggestion> candidates = IntStream.generate(bestFirst::dequeueInt)
                .limit(counts.size())
                .mapToObj(number -> new Suggestion(
                        Objects.requireNonNull(
                                        snapshot.words().get(words.strings().get(number)))
                                .text(),
                        counts.getInt(number)))
                .iterator();
        return best(before, candidates, !before.matches("([\\p{L}\\p{N}\\p{M}]++ )++"));
    }

    /** Nothing marks where the last word starts, so the longest end of the line that leads anywhere is taken. */
    private List<Suggestion> completeUnspaced(Typed typed) {
        for (int start = Math.max(typed.runStart(), typed.lastStart() - MAX_WORD);
                start <= typed.lastStart();
                start++) {
            Iterator<Keyword> words = snapshot.words().completions(typed.from(start));
            List<Suggestion> found = !words.hasNext()
                    ? List.of()
                    : best(
                            typed.before(start),
                            new Iterator<>() {
                                @Override
                                public boolean hasNext() {
                                    return words.hasNext();
                                }

                                @Override
                                public Suggestion next() {
                                    Keyword word = words.next();
                                    return new Suggestion(word.text(), word.documents());
                                }
                            },
                            true);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return List.of();
    }

    /**
     * The best lines that end with one of the words, which come best first. Where the line is a phrase, or has
     * operators, only a search for it can give its count.
     */
    private List<Suggestion> best(String before, Iterator<Suggestion> words, boolean mustSearch) {
        TreeSet<Suggestion> best = new TreeSet<>(Suggestion.BEST_FIRST);
        while (limit > 0 && words.hasNext()) {
            Suggestion word = words.next();
            Suggestion line = new Suggestion(before + word.text(), word.count());
            if (best.size() == limit && Suggestion.BEST_FIRST.compare(line, best.last()) > 0) {
                break;
            }
            long count = mustSearch || isAllStopWords(line.text())
                    ? search(line.text(), AS_TYPED).total()
                    : line.count();
            if (count > 0 && best.add(new Suggestion(line.text(), count)) && best.size() > limit) {
                best.pollLast();
            }
        }
        return List.copyOf(best);
    }

    /** Such a line needs all its words, though it needed only the last while that was being typed. */
    private boolean isAllStopWords(String line) {
        Language language = snapshot.settings().language();
        return language != null && Word.split(line).stream().allMatch(language::isStopWord);
    }

    private Matches search(String line, WordOptions options) {
        Matches matches = new Matches(snapshot);
        new WordQuery(line, options, null, snapshot, bounds).narrow(matches);
        return matches;
    }
}
