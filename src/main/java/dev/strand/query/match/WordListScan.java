package dev.strand.query.match;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.analysis.WordScanner;
import dev.strand.problem.Deadline;
import dev.strand.strings.AhoCorasick;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** One pass of a word list over a text. Set it up, {@link #run} it once, and then read the outcome. */
public final class WordListScan {

    /** An entry of the list, and where the text has it. */
    public record WordMatch(String word, int start, int end) {}

    private final WordList list;
    private final AhoCorasick automaton;
    private final MappedText text;

    private boolean wholeWords;
    private boolean overlapping = true;
    private boolean masking;

    private FirstMatches listed = new FirstMatches(0);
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
        listed = new FirstMatches(maxListed);
        int[] longestFrom = new int[overlapping ? 0 : text.bytes().length];
        automaton.scan(text.bytes(), (longest, end) -> {
            deadline.checkNowAndThen();
            if (!wholeWords || WordScanner.isBoundary(text.bytes(), end)) {
                considerAllEndingAt(longest, end, longestFrom);
            }
        });
        keepLeftmost(longestFrom);

        IntUnaryOperator offsets = unit.converter(text.original());
        List<WordMatch> matches = new ArrayList<>((int) Math.min(count, maxListed));
        listed.forEach((entry, start) -> {
            Span span = Span.of(text, start, start + automaton.length(entry), offsets);
            matches.add(new WordMatch(list.word(entry), span.start(), span.end()));
        });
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
        count++;
        listed.add(entry, start);
    }
}
