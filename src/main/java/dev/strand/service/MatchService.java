package dev.strand.service;

import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.problem.Deadline;
import dev.strand.problem.Refusal;
import dev.strand.query.Located;
import dev.strand.query.Needle;
import dev.strand.query.Span;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;

/** Finds patterns in a text that is sent along, with no index. */
@Service
public final class MatchService {

    private final Limits limits;

    MatchService(Limits limits) {
        this.limits = limits;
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

    /** What each needle found, with at most {@code maxMatches} places for each. */
    public List<Located<Span>> match(String text, List<Needle> needles, OffsetUnit unit, int maxMatches) {
        limits.document().checkParameter(OffsetUnit.UTF8.converter(text).applyAsInt(text.length()), "text");
        if (maxMatches < 0) {
            throw Refusal.invalid("maxMatches", "cannot be negative");
        }
        Map<Boolean, MappedText> textByExactness = new HashMap<>();
        List<Located<Span>> results = new ArrayList<>();
        int room = (int) limits.listedMatches().max();
        Deadline deadline = limits.deadline();
        for (Needle needle : needles) {
            deadline.check();
            MappedText prepared = textByExactness.computeIfAbsent(needle.isExact(), exact -> needle.prepare(text));
            Located<Span> found = needle.locate(prepared, unit, Math.min(maxMatches, room));
            if (found.first().size() < Math.min(maxMatches, found.count())) {
                throw limits.listedMatches()
                        .exceededBy("The reply")
                        .noting("Lower 'maxMatches'.")
                        .about("maxMatches");
            }
            room -= found.first().size();
            results.add(found);
        }
        return results;
    }
}
