package dev.strand.service;

import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Deadline;
import dev.strand.problem.Refusal;
import dev.strand.query.match.Located;
import dev.strand.query.match.Needle;
import dev.strand.query.match.PatternSet;
import dev.strand.query.match.Span;
import dev.strand.query.match.WordListScan;
import dev.strand.strings.AhoCorasick;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongConsumer;
import org.springframework.stereotype.Service;

/** Finds patterns and word lists in a text that is sent along, with no index. */
@Service
public final class MatchService {

    /** Up to here, a pass of KMP for each pattern beats one of Aho-Corasick for all. */
    private static final int FEW_PATTERNS = 4;

    private static final int BYTES_PER_MATCH = 64;

    private final Limits limits;
    private final Admission admission;

    MatchService(Limits limits, Admission admission) {
        this.limits = limits;
        this.admission = admission;
    }

    public List<Needle> compile(List<String> patterns, boolean exact) {
        limits.patterns().checkParameter(patterns.size(), "patterns");
        List<Needle> needles = new ArrayList<>();
        for (String pattern : patterns) {
            if (pattern.isEmpty()) {
                throw Refusal.invalid("patterns", "has an empty pattern at index " + needles.size());
            }
            limits.checkQuery(pattern, "patterns");
            needles.add(new Needle(pattern, exact));
        }
        return needles;
    }

    /** Refuses a text or a length of list that is out of bounds. */
    public void check(String text, int maxMatches) {
        limits.document().checkParameter(OffsetUnit.UTF8.length(text), "text");
        if (maxMatches < 0) {
            throw Refusal.invalid("maxMatches", "cannot be negative");
        }
    }

    /** What each needle found, with at most {@code maxMatches} places for each. */
    public List<Located<Span>> match(String text, List<Needle> needles, OffsetUnit unit, int maxMatches) {
        try (Admission.Ticket ticket = admission.forRead()) {
            long automaton = needles.stream()
                    .mapToLong(needle -> (long) needle.length() * AhoCorasick.BYTES_PER_BYTE)
                    .sum();
            ticket.take(automaton);
            LongConsumer meter = listed -> {
                checkListed(listed);
                ticket.raiseTo(automaton + listed * BYTES_PER_MATCH);
            };
            Deadline deadline = limits.deadline();
            Iterator<Located<Span>> exact = locate(text, alike(needles, true), unit, maxMatches, meter, deadline);
            Iterator<Located<Span>> folded = locate(text, alike(needles, false), unit, maxMatches, meter, deadline);
            return needles.stream()
                    .map(needle -> (needle.isExact() ? exact : folded).next())
                    .toList();
        }
    }

    public Located<WordListScan.WordMatch> scan(WordListScan scan, OffsetUnit unit, int maxMatches) {
        Located<WordListScan.WordMatch> found = scan.run(unit, atMostListable(maxMatches), limits.deadline());
        checkListed(Math.min(maxMatches, found.count()));
        return found;
    }

    private Iterator<Located<Span>> locate(
            String text, List<Needle> needles, OffsetUnit unit, int maxMatches, LongConsumer meter, Deadline deadline) {
        if (needles.size() > FEW_PATTERNS) {
            return new PatternSet(needles)
                    .locate(text, unit, maxMatches, meter, deadline)
                    .iterator();
        }
        List<Located<Span>> results = new ArrayList<>();
        long listed = 0;
        for (Needle needle : needles) {
            deadline.check();
            Located<Span> found = needle.locate(needle.prepare(text), unit, atMostListable(maxMatches));
            listed += Math.min(maxMatches, found.count());
            meter.accept(listed);
            results.add(found);
        }
        return results.iterator();
    }

    private int atMostListable(int maxMatches) {
        return (int) Math.min(maxMatches, limits.listedMatches().max());
    }

    private void checkListed(long listed) {
        if (listed > limits.listedMatches().max()) {
            throw limits.listedMatches()
                    .exceededBy("The reply")
                    .noting("Lower 'maxMatches'.")
                    .about("maxMatches");
        }
    }

    private static List<Needle> alike(List<Needle> needles, boolean exact) {
        return needles.stream().filter(needle -> needle.isExact() == exact).toList();
    }
}
