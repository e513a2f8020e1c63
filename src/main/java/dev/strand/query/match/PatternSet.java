package dev.strand.query.match;

import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Deadline;
import dev.strand.strings.AhoCorasick;
import dev.strand.strings.ByteStringSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;

/** Finds many needles in one pass, with the answers that each would give alone. All must be alike in exactness. */
public final class PatternSet {

    private final List<Needle> needles;
    private final int[] patternOfNeedle;
    private final int patternCount;
    private final AhoCorasick automaton;

    public PatternSet(List<Needle> needles) {
        ByteStringSet patterns = new ByteStringSet(needles.size(), 0);
        this.needles = needles;
        this.patternOfNeedle = needles.stream()
                .map(needle -> needle.kmp().pattern())
                .mapToInt(bytes -> patterns.add(bytes, 0, bytes.length))
                .toArray();
        this.patternCount = patterns.strings().size();
        this.automaton = new AhoCorasick(patterns.strings());
    }

    /** What each needle found. The meter is told how many places are listed so far, and may refuse by throwing. */
    public List<Located<Span>> locate(
            String text, OffsetUnit unit, int maxListed, LongConsumer meter, Deadline deadline) {
        MappedText haystack = needles.get(0).prepare(text);
        Tally tally = new Tally(haystack, maxListed, meter, deadline);
        automaton.scan(haystack.bytes(), tally);
        tally.passCountsDown();
        IntUnaryOperator offsets = unit.converter(text);
        List<Located<Span>> results = new ArrayList<>();
        long listed = 0;
        for (int pattern : patternOfNeedle) {
            listed += tally.ends[pattern].size();
            meter.accept(listed);
            List<Span> spans = new ArrayList<>();
            tally.ends[pattern].forEach(
                    end -> spans.add(Span.of(haystack, end - automaton.length(pattern), end, offsets)));
            results.add(new Located<>(tally.counts[pattern], spans));
        }
        return results;
    }

    /**
     * Linear however the patterns nest. A pattern has occurred at least as often as any that ends with it, so the walk
     * along those stops at the first whose list is full, and that one's count is handed down afterwards.
     */
    private final class Tally implements AhoCorasick.Sink {

        private final MappedText haystack;
        private final int maxListed;
        private final LongConsumer meter;
        private final Deadline deadline;
        private final IntArrayList[] ends = new IntArrayList[patternCount];
        private final long[] counts = new long[patternCount];
        private final long[] toHandDown = new long[patternCount];
        private final int[] lastStarts = new int[patternCount];

        /** A pattern may start twice in one character of such a text, which must be seen for each pattern. */
        private final boolean hasEchoes;

        private long listed;

        Tally(MappedText haystack, int maxListed, LongConsumer meter, Deadline deadline) {
            this.haystack = haystack;
            this.maxListed = maxListed;
            this.meter = meter;
            this.deadline = deadline;
            this.hasEchoes = !haystack.echoes().isEmpty();
            Arrays.setAll(ends, pattern -> new IntArrayList());
            Arrays.fill(lastStarts, -1);
        }

        @Override
        public void accept(int longestPattern, int end) {
            for (int pattern = longestPattern; pattern != AhoCorasick.NONE; pattern = automaton.shorter(pattern)) {
                if (counts[pattern] >= maxListed && !hasEchoes) {
                    toHandDown[pattern]++;
                    return;
                }
                int start = haystack.originalStart(end - automaton.length(pattern));
                if (start != lastStarts[pattern] && counts[pattern]++ < maxListed) {
                    ends[pattern].add(end);
                    meter.accept(++listed);
                }
                lastStarts[pattern] = start;
            }
            deadline.checkNowAndThen();
        }

        void passCountsDown() {
            int[] longestFirst = new int[patternCount];
            Arrays.setAll(longestFirst, pattern -> pattern);
            IntArrays.quickSort(longestFirst, (a, b) -> automaton.length(b) - automaton.length(a));
            for (int pattern : longestFirst) {
                counts[pattern] += toHandDown[pattern];
                if (automaton.shorter(pattern) != AhoCorasick.NONE) {
                    toHandDown[automaton.shorter(pattern)] += toHandDown[pattern];
                }
            }
        }
    }
}
