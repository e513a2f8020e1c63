package dev.strand.query.words;

import dev.strand.analysis.Letters;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.LiveSegment;
import dev.strand.index.segment.Segmentations.Candidate;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds how the documents space some letters. The trie proposes the words, and their positions decide. */
record Respacer(Survey survey, Expander expander) {

    /** Real text spaces the same letters in two or three ways. */
    private static final int MAX_SPACINGS = 8;

    /** The words of one spacing, and what was looked up for them. */
    record Spacing(List<Word> words, List<Term> terms) {}

    /** All but the typed one, commonest first. */
    List<Spacing> spacings(Letters letters, boolean unfinished, @Nullable FieldNames fields) {
        return survey
                .tally(
                        () -> "spacings of " + letters + unfinished + TermGroup.nameOf(fields),
                        () -> countSpacings(letters, unfinished, fields))
                .entrySet()
                .stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MAX_SPACINGS)
                .map(ends -> letters.cut(ends.getKey().chars().toArray()))
                .map(words -> new Spacing(words, terms(letters, words, unfinished)))
                .toList();
    }

    private List<Term> terms(Letters letters, List<Word> words, boolean unfinished) {
        List<Term> terms = new ArrayList<>();
        words.subList(0, words.size() - 1).forEach(word -> terms.add(word.term()));
        terms.add(lastTerm(letters, words.get(words.size() - 1), unfinished));
        return terms;
    }

    /** The halves of a word are taken as they are, for which a segment knows at once whether they meet. */
    private Term lastTerm(Letters letters, Word last, boolean unfinished) {
        String text = letters.search() == Letters.Search.HALVES
                ? last.text()
                : expander.inflector().terms(List.of(last), unfinished).get(0).text();
        return new Term(text, last.glued(), unfinished);
    }

    /** Each is named by the ends of its words, as characters. */
    private Map<String, Long> countSpacings(Letters letters, boolean unfinished, @Nullable FieldNames fields) {
        List<Candidate> candidates = candidates(letters, unfinished);
        Map<String, Long> counts = new HashMap<>();
        for (int i = 0; i < survey.segments() && !candidates.isEmpty(); i++) {
            LiveSegment segment = survey.snapshot().segments().get(i);
            survey.termsOf(i, fields)
                    .forEachSegmentation(letters.typedEnds(), candidates, survey.deadline(), (ends, postings) -> {
                        long live = segment.count(postings);
                        if (live > 0) {
                            counts.merge(new String(ends, 0, ends.length), live, Long::sum);
                        }
                    });
        }
        return counts;
    }

    /** Only the last word may be inflected or unfinished, so it need not be in the trie. */
    private List<Candidate> candidates(Letters letters, boolean unfinished) {
        int length = letters.length();
        byte[] bytes = letters.text(0, length).getBytes(StandardCharsets.UTF_8);
        List<Candidate> candidates = new ArrayList<>();
        boolean[] reached = new boolean[length];
        reached[0] = true;
        for (int from = 0; from < length; from++) {
            if (!reached[from]) {
                continue;
            }
            int limit = letters.endOfRun(from);
            boolean glued = !letters.wasCut(from);
            int[] sizes = letters.mayEndEarly(from)
                    ? survey.snapshot().lexicon().lengthsStarting(Arrays.copyOfRange(bytes, from, limit))
                    : new int[0];
            for (int size : sizes) {
                if (from + size < length && letters.mayBeWord(from, from + size)) {
                    candidates.add(
                            new Candidate(from, from + size, new Term(letters.text(from, from + size), glued, false)));
                    reached[from + size] = true;
                }
            }
            if (limit == length && letters.mayBeWord(from, length) && (from > 0 || !letters.isAsTyped(length))) {
                String last = letters.text(from, length);
                candidates.add(new Candidate(from, length, lastTerm(letters, new Word(last, last, glued), unfinished)));
            }
        }
        return candidates;
    }
}
