package dev.strand.query.suggest;

import dev.strand.analysis.Word;
import dev.strand.query.words.WordOptions;
import dev.strand.strings.Keyword;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;

/** Completes the last word of a line, among the documents that hold the others. */
record WordCompleter(Vocabulary vocabulary, int limit) {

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
        for (Iterator<Keyword> words = vocabulary.completions(prefix);
                suggestions.size() < limit && words.hasNext(); ) {
            Keyword word = words.next();
            suggestions.add(new Suggestion(word.text(), word.documents()));
        }
        return suggestions;
    }

    private List<Suggestion> completeAmong(String before, byte[] prefix) {
        Iterator<Suggestion> candidates = vocabulary.completionsAmong(
                before + new String(prefix, StandardCharsets.UTF_8), AS_TYPED.withPrefix(true), prefix);
        return best(before, candidates, !before.matches("([\\p{L}\\p{N}\\p{M}]++ )++"));
    }

    /** Nothing marks where the last word starts, so the longest end of the line that leads anywhere is taken. */
    private List<Suggestion> completeUnspaced(Typed typed) {
        for (int start = Math.max(typed.runStart(), typed.lastStart() - MAX_WORD);
                start <= typed.lastStart();
                start++) {
            Iterator<Keyword> words = vocabulary.completions(typed.from(start));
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
            long count =
                    mustSearch || isAllStopWords(line.text()) ? vocabulary.total(line.text(), AS_TYPED) : line.count();
            if (count > 0 && best.add(new Suggestion(line.text(), count)) && best.size() > limit) {
                best.pollLast();
            }
        }
        return List.copyOf(best);
    }

    /** Such a line needs all its words, though it needed only the last while that was being typed. */
    private boolean isAllStopWords(String line) {
        return Word.split(line).stream().allMatch(vocabulary.settings()::isStopWord);
    }
}
