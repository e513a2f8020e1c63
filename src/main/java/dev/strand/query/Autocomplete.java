package dev.strand.query;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.Spelling;
import dev.strand.analysis.WordScanner;
import dev.strand.index.Snapshot;
import dev.strand.problem.Deadline;
import dev.strand.strings.Keyword;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.TreeSet;

/** Completes the last word of what a user has typed. */
public final class Autocomplete {

    private static final Comparator<Suggestion> BEST_FIRST = Comparator.comparingLong(Suggestion::count)
            .reversed()
            .thenComparing(suggestion -> suggestion.text().codePoints().toArray(), Arrays::compare);

    private Autocomplete() {}

    /** Highest count first, then by text. */
    public static List<Suggestion> suggest(Snapshot snapshot, String typed, int limit, Deadline deadline) {
        MappedText folded = Folding.fold(typed.strip());
        int words = 0;
        int lastStart = 0;
        for (WordScanner scanner = new WordScanner(folded); scanner.next(); words++) {
            lastStart = scanner.start();
        }
        Iterator<Keyword> completions =
                snapshot.words().completions(Arrays.copyOfRange(folded.bytes(), lastStart, folded.bytes().length));
        if (words > 1) {
            String before = folded.original().substring(0, folded.originalStart(lastStart));
            return completeLine(
                    new Search(snapshot).until(deadline).page(0, 0), Spelling.lowerCase(before), completions, limit);
        }
        List<Suggestion> suggestions = new ArrayList<>();
        while (suggestions.size() < limit && completions.hasNext()) {
            Keyword keyword = completions.next();
            suggestions.add(new Suggestion(keyword.text(), keyword.documents()));
        }
        return suggestions;
    }

    /** A line has no more documents than its last word, so the completions can stop once those are too few. */
    private static List<Suggestion> completeLine(
            Search counting, String before, Iterator<Keyword> completions, int limit) {

        TreeSet<Suggestion> best = new TreeSet<>(BEST_FIRST);
        while (limit > 0 && completions.hasNext()) {
            Keyword keyword = completions.next();
            String line = before + keyword.text();
            if (best.size() == limit
                    && BEST_FIRST.compare(new Suggestion(line, keyword.documents()), best.last()) > 0) {
                break;
            }
            int count = counting.words(line, WordOptions.DEFAULT).total();
            if (count > 0 && best.add(new Suggestion(line, count)) && best.size() > limit) {
                best.pollLast();
            }
        }
        return List.copyOf(best);
    }
}
