package dev.strand.query.match;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.analysis.WordScanner;
import dev.strand.problem.Deadline;
import dev.strand.strings.AhoCorasick;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;

/** One pass of a word list over a text. Set it up, {@link #run} it once, and then read the outcome. */
public final class WordListScan {

    /** An entry of the list, and where the text has it. */
    public record WordMatch(String word, int start, int end) {}

    /** In bytes of the folded text. */
    private record Found(int entry, int start, int end) {}

    private static final Comparator<Found> IN_ORDER =
            Comparator.comparingInt(Found::start).thenComparingInt(Found::end);

    private final WordList list;
    private final AhoCorasick automaton;
    private final MappedText text;

    private boolean wholeWords;
    private boolean overlapping = true;
    private boolean masking;
    private int maxListed;

    /** Matches are found by their ends and listed by their starts. The last of those listed so far is on top. */
    private final PriorityQueue<Found> listed = new PriorityQueue<>(IN_ORDER.reversed());

    private final BitSet covered = new BitSet();
    private long count;

    public WordListScan(WordList list, String text) {
        this.list = list;
        this.automaton = list.automaton();
        this.text = Folding.fold(text);
    }

    public WordListScan wholeWords(boolean wholeWords) {
        this.wholeWords = wholeWords;
        return this;
    }

    /** If not, the leftmost match is kept, and of those the longest. */
    public WordListScan overlapping(boolean overlapping) {
        this.overlapping = overlapping;
        return this;
    }

    /** Needed for {@link #masked}. */
    public WordListScan masking(boolean masking) {
        this.masking = masking;
        return this;
    }

    /** Counts the matches, and lists the first by start and then by end. */
    public Located<WordMatch> run(OffsetUnit unit, int maxListed, Deadline deadline) {
        this.maxListed = maxListed;
        int[] longestFrom = new int[overlapping ? 0 : text.bytes().length];
        automaton.scan(text.bytes(), (longest, end) -> {
            deadline.checkNowAndThen();
            if (!wholeWords || WordScanner.isBoundary(text.bytes(), end)) {
                considerAllEndingAt(longest, end, longestFrom);
            }
        });
        keepLeftmost(longestFrom);

        IntUnaryOperator offsets = unit.converter(text.original());
        List<WordMatch> matches = new ArrayList<>();
        for (Found found : listed) {
            Span span = Span.of(text, found.start, found.end, offsets);
            matches.add(new WordMatch(list.words().get(found.entry), span.start(), span.end()));
        }
        matches.sort(Comparator.comparingInt(WordMatch::start).thenComparingInt(WordMatch::end));
        return new Located<>(count, matches);
    }

    /** The text with a star for each character of each match, listed or not. */
    public String masked() {
        StringBuilder masked = new StringBuilder();
        int copied = 0;
        for (int at = covered.nextSetBit(0); at >= 0; at = covered.nextSetBit(at + 1)) {
            if (text.originalStart(at) >= copied) {
                masked.append(text.original(), copied, text.originalStart(at)).append('*');
                copied = text.originalEnd(at + 1);
            }
        }
        return masked.append(text.original(), copied, text.original().length()).toString();
    }

    /** Each candidate is judged alone, so one that is not a whole word hides no other. */
    private void considerAllEndingAt(int longest, int end, int[] longestFrom) {
        for (int entry = longest; entry != AhoCorasick.NONE; entry = automaton.shorter(entry)) {
            int start = end - automaton.length(entry);
            if (wholeWords && !WordScanner.isBoundary(text.bytes(), start)) {
                continue;
            }
            if (!overlapping) {
                longestFrom[start] = entry + 1;
            } else if (!text.isEcho(start, end)) {
                keep(entry, start, end);
            }
        }
    }

    private void keepLeftmost(int[] longestFrom) {
        for (int start = 0, free = 0; start < longestFrom.length; start++) {
            if (longestFrom[start] != 0 && text.originalStart(start) >= free) {
                int entry = longestFrom[start] - 1;
                keep(entry, start, start + automaton.length(entry));
                free = text.originalEnd(start + automaton.length(entry));
            }
        }
    }

    private void keep(int entry, int start, int end) {
        if (masking) {
            covered.set(start, end);
        }
        if (count++ < maxListed) {
            listed.add(new Found(entry, start, end));
        } else if (maxListed > 0 && start < listed.element().start) {
            listed.remove();
            listed.add(new Found(entry, start, end));
        }
    }
}
