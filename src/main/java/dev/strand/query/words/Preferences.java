package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.SegmentHit;
import dev.strand.index.segment.DocSet;
import dev.strand.query.words.Paraphrases.Option;
import dev.strand.query.words.Paraphrases.Paraphrase;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What makes one of two otherwise equal hits the better: a word in the form and with the accents that were typed, words
 * side by side, and a heading that starts with them. Most need positions, so they are read for the contenders alone.
 */
final class Preferences {

    /** The rest of a long query decides no tie that these leave. */
    static final int MAX_WORDS = 12;

    /** One of them in one segment. */
    private record Wish(int segment, int phrase) {}

    private final Survey survey;
    private final boolean wantsBest;
    private final @Nullable FieldNames fields;
    private final List<List<Term>> phrases = new ArrayList<>();

    /** The numbers of the phrases that it is better not to have. */
    private final List<Integer> unwanted = new ArrayList<>(0);

    private final Map<Wish, DocSet> meeting = new HashMap<>(0);

    /** A best match has a bonus for the start of a heading, and can afford to look for any stop word. */
    Preferences(Survey survey, Expander expander, Paraphrase paraphrase, boolean wantsBest) {
        this.survey = survey;
        this.wantsBest = wantsBest;
        List<Option> options = paraphrase.options();
        this.fields = options.isEmpty() ? null : options.get(0).chunk().text().fields();
        List<Word> before = List.of();
        int words = 0;
        for (Option option : options.subList(0, Math.min(MAX_WORDS, options.size()))) {
            if (!wantsBest && expander.isEverywhere(option.chunk())) {
                before = List.of();
                continue;
            }
            int finished = option.chunk().isRequired() ? option.words().size() - (option.isUnfinished() ? 1 : 0) : 0;
            for (int word = 0; word < option.words().size() && words < MAX_WORDS; word++, words++) {
                preferAsTyped(option.words().get(word), word < finished);
            }
            preferSideBySide(before, option, expander);
            before = option.lacks() ? before : option.words();
        }
        if (!wantsBest) {
            preferHeading(paraphrase.words(), paraphrase.isUnfinished());
        }
    }

    /** The same for the words of a {@link PlainQuery}. */
    Preferences(Survey survey, @Nullable FieldNames fields, List<Word> words) {
        this.survey = survey;
        this.wantsBest = false;
        this.fields = fields;
        List<Term> terms = new Inflector(survey).terms(words, false);
        for (int word = 0; word < words.size(); word++) {
            preferAsTyped(words.get(word), true);
            if (word > 0) {
                phrases.add(List.of(terms.get(word - 1), terms.get(word)));
            }
        }
        preferHeading(words, false);
    }

    int size() {
        return phrases.size();
    }

    /** How many of the preferences a hit meets. */
    int metBy(SegmentHit hit) {
        for (int segment = 0; segment < survey.segments() && size() > 0; segment++) {
            if (survey.snapshot().segments().get(segment).segment() == hit.segment()) {
                return metBy(segment, new int[] {hit.doc()})[0];
            }
        }
        return 0;
    }

    /** How many of the preferences each of some ascending documents of a segment meets. */
    int[] metBy(int segment, int[] docs) {
        List<boolean[]> found = survey.termsOf(segment, fields).holdersAmong(docs, phrases, survey.deadline());
        int[] met = new int[docs.length];
        Arrays.fill(met, unwanted.size());
        for (int phrase = 0; phrase < found.size(); phrase++) {
            int worth = unwanted.contains(phrase) ? -1 : 1;
            for (int i = 0; i < docs.length; i++) {
                met[i] += found.get(phrase)[i] ? worth : 0;
            }
        }
        return met;
    }

    /** Narrows a set to those that meet a preference which one of a few ascending documents does not. */
    void retainRivals(int segment, int[] few, DocSet docs) {
        List<boolean[]> found = survey.termsOf(segment, fields).holdersAmong(few, phrases, survey.deadline());
        DocSet rivals = docs.emptyCopy();
        for (int phrase = 0; phrase < found.size(); phrase++) {
            if (contains(found.get(phrase), unwanted.contains(phrase))) {
                rivals.addAll(meeting.computeIfAbsent(new Wish(segment, phrase), this::allMeeting));
            }
        }
        docs.retainAll(rivals);
    }

    private static boolean contains(boolean[] verdicts, boolean sought) {
        for (boolean verdict : verdicts) {
            if (verdict == sought) {
                return true;
            }
        }
        return false;
    }

    private DocSet allMeeting(Wish wish) {
        DocSet live = survey.snapshot().segments().get(wish.segment).live();
        survey.bounds().allowance().take(live.memoryBytes());
        DocSet holders = live.emptyCopy();
        survey.termsOf(wish.segment, fields)
                .postings(phrases.get(wish.phrase), survey.deadline())
                .addTo(holders);
        if (!unwanted.contains(wish.phrase)) {
            return holders;
        }
        DocSet others = live.copy();
        others.removeAll(holders);
        return others;
    }

    private void preferAsTyped(Word word, boolean byStem) {
        if (!word.hasStem()) {
            return;
        }
        if (byStem && survey.snapshot().settings().language() != null) {
            phrases.add(List.of(Term.of(word.text())));
        }
        if (hasAccentedForms(word)) {
            if (!word.hasAccents()) {
                unwanted.add(phrases.size());
            }
            phrases.add(List.of(Term.accented(word.text(), word.spelling())));
        }
    }

    /** A preference that no live document meets decides no tie. But in a best match it would lessen the others. */
    private boolean hasAccentedForms(Word word) {
        return wantsBest ? !survey.accentedSpellings(word.text()).isEmpty() : survey.mayHaveAccentsOn(word.text());
    }

    private void preferSideBySide(List<Word> before, Option option, Expander expander) {
        if (before.isEmpty() || option.words().isEmpty()) {
            return;
        }
        Word next = option.words().get(0);
        boolean unfinished = option.isUnfinished() && option.words().size() == 1 && !expander.isBroad(next);
        phrases.add(expander.inflector().terms(List.of(before.get(before.size() - 1), next), unfinished));
    }

    private void preferHeading(List<Word> words, boolean isUnfinished) {
        if (words.isEmpty()
                || words.size() > Term.MAX_HEADING_WORDS
                || !(isUnfinished || survey.mayHaveHeading(words, true))) {
            return;
        }
        Term started = Term.headingsStarting(words, isUnfinished);
        if (survey.mayHave(started)) {
            phrases.add(List.of(started));
        }
    }
}
