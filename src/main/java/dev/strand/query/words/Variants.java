package dev.strand.query.words;

import dev.strand.analysis.Aliases;
import dev.strand.analysis.Hangul;
import dev.strand.analysis.Language;
import dev.strand.analysis.Letters;
import dev.strand.analysis.Orthography;
import dev.strand.analysis.Signs;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.query.words.Reading.Wording;
import dev.strand.query.words.Respacer.Spacing;
import dev.strand.query.words.TermGroup.Form;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Finds the other ways in which the documents write what a chunk says. */
final class Variants {

    /** Enough for an ISBN or an abbreviation that is typed with spaces. */
    private static final int MAX_JOINED = 6;

    private static final int MAX_ABBREVIATION = 5;

    private static final int MAX_ALIASES = 8;
    private static final int MIN_INNER = 4;

    /** A shorter start of a word follows nearly any other, so a gap before it says little. */
    private static final int MIN_STARTED = 3;

    // Costs on the scale of slips. Other gaps cost nothing, and a word that only holds the typed one a good deal.
    private static final double PART = 1;
    private static final double GAP_AND_LITTLE_MORE = 1;
    static final double INNER = 5;

    private final Survey survey;
    private final Expander expander;
    private final Readings readings;
    private final Respacer respacer;

    Variants(Survey survey, Readings readings) {
        this.survey = survey;
        this.readings = readings;
        this.expander = readings.expander();
        this.respacer = new Respacer(survey, expander);
    }

    /** Returns how many documents write the same words otherwise. Those vouch for their spelling. */
    int read(Chunk chunk) {
        int typed = expander.documents(chunk);
        int otherwise = respace(chunk, typed) + respell(chunk) + rewrite(chunk);
        if (typed == 0) {
            otherwise += restoreAccents(chunk);
        }
        if (chunk.text().prefix()) {
            otherwise += continueSyllable(chunk);
        }
        lookInside(chunk, typed);
        return otherwise;
    }

    /** Closes the gaps to the chunks that follow. */
    void join(Chunk first) {
        int end = readings.endOfRun(first, MAX_JOINED);
        for (int last = first.number() + 1; last < end; last++) {
            Chunk through = readings.chunks().get(last);
            int[] joints = IntStream.rangeClosed(first.number() + 1, last)
                    .map(next -> readings.chunks().get(next).start() - first.start())
                    .toArray();
            Letters letters = Letters.of(first.writtenThrough(through), joints, Letters.Search.JOINS);
            if (letters == null) {
                // Digits that stay apart in a short number may still join in a longer one.
                continue;
            }
            boolean unfinished = through.text().prefix();
            List<Word> joined = letters.cutAsJoined();
            readings.propose(first, through, Wording.of(joined, unfinished, null), Leniency.VARIANT, 0);
            if (joined.size() > 1) {
                respacer.spacings(letters, unfinished, first.text().fields())
                        .forEach(spacing -> propose(first, through, spacing, Leniency.VARIANT, 0));
            }
        }
    }

    /** A common word has many hits as it is, and is searched often, so only its likely spacings are looked for. */
    private int respace(Chunk chunk, int typed) {
        boolean isRare = typed <= Readings.FEW;
        Letters letters =
                Letters.of(chunk.written(), new int[0], isRare ? Letters.Search.ANYWHERE : Letters.Search.HALVES);
        if (letters == null || (!isRare && chunk.words().stream().allMatch(expander::isFunctionWord))) {
            return 0;
        }
        boolean unfinished = isRare && chunk.text().prefix();
        int documents = isRare ? 0 : spellOut(chunk);
        for (Spacing spacing :
                respacer.spacings(letters, unfinished, chunk.text().fields())) {
            Word last = spacing.words().get(spacing.words().size() - 1);
            if (unfinished && last.glued() && last.length() < MIN_STARTED) {
                documents +=
                        readings.propose(chunk, chunk, Wording.of(spacing.words(), false, null), Leniency.VARIANT, 0);
                propose(chunk, chunk, spacing, Leniency.TYPO, GAP_AND_LITTLE_MORE);
            } else {
                documents += propose(chunk, chunk, spacing, Leniency.VARIANT, 0);
            }
        }
        return documents;
    }

    /** Reads {@code usa} as {@code U.S.A.} */
    private int spellOut(Chunk chunk) {
        Word word = chunk.words().get(0);
        if (chunk.text().isPhrase() || !word.isAlphabetic() || word.length() < 3 || word.length() > MAX_ABBREVIATION) {
            return 0;
        }
        List<Word> letters = word.text()
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> new Word(letter, letter, false))
                .toList();
        return propose(
                chunk,
                chunk,
                new Spacing(letters, letters.stream().map(Word::term).toList()),
                Leniency.VARIANT,
                0);
    }

    private int propose(Chunk first, Chunk last, Spacing spacing, Leniency leniency, double cost) {
        List<Term> terms = spacing.terms();
        Wording wording =
                Wording.of(spacing.words(), terms.get(terms.size() - 1).prefix(), null);
        return readings.propose(first, last, wording, List.of(new Form(terms, 1)), leniency, cost);
    }

    private int respell(Chunk chunk) {
        int documents = 0;
        for (String other : Orthography.respellings(chunk.written(), expander.language())) {
            Wording wording = Wording.of(Word.split(other), chunk.text().prefix(), other);
            // What is left of the chunk when a clitic goes is whole, unless it was last.
            boolean isCutShort = chunk.written().startsWith(other);
            documents += readings.propose(
                    chunk,
                    chunk,
                    isCutShort ? Wording.of(wording.words(), false, other) : wording,
                    Leniency.VARIANT,
                    PART);
        }
        return documents;
    }

    /** Matches the chunk, and what it is an alias of, against the words of the documents and their aliases. */
    private int rewrite(Chunk chunk) {
        List<List<Word>> wordings = new ArrayList<>(List.of(chunk.words()));
        if (chunk.words().size() == 1) {
            Aliases.rewritten(chunk.words().get(0)).forEach(other -> wordings.add(List.of(other)));
        } else {
            wordings.add(chunk.words().stream().map(Variants::usual).toList());
        }
        int documents = 0;
        for (List<Word> words : wordings.stream().distinct().toList()) {
            boolean isTyped = words.equals(chunk.words());
            List<Form> forms = new ArrayList<>();
            for (Form form : formsOf(words, chunk.text().prefix())) {
                if (words.size() == 1) {
                    forms.addAll(isTyped ? List.of() : List.of(form));
                    forms.add(form.with(Term::asAlias));
                } else {
                    forms.addAll(isTyped ? withAnAlias(form) : List.of(form.with(Term::orAlias)));
                }
            }
            if (words.size() == 1) {
                Signs.readAs(words.get(0)).forEach(sign -> forms.add(new Form(sign)));
            }
            if (!forms.isEmpty()) {
                // An alias of plain Latin letters is only a part of a word, and says nothing new.
                String shown = isAscii(chunk.written()) ? chunk.written() : null;
                documents += readings.propose(
                        chunk, chunk, Wording.of(words, chunk.text().prefix(), shown), forms, Leniency.VARIANT, PART);
            }
        }
        return documents;
    }

    private List<Form> formsOf(List<Word> words, boolean unfinished) {
        List<Form> forms = expander.inflector().forms(words, 1);
        forms.addAll(unfinished ? List.of(new Form(expander.inflector().terms(words, true), 1)) : List.of());
        return forms;
    }

    /** A form for each word that may be the first alias. Aliases are rare, so these are quicker than one for all. */
    private List<Form> withAnAlias(Form typed) {
        List<Form> forms = new ArrayList<>();
        for (int i = 0; i < typed.terms().size() && forms.size() < MAX_ALIASES; i++) {
            if (isSomeAlias(typed.terms().get(i))) {
                List<Term> terms = new ArrayList<>(typed.terms());
                terms.subList(i + 1, terms.size()).replaceAll(Term::orAlias);
                terms.set(i, terms.get(i).asAlias());
                forms.add(new Form(terms, typed.factor()));
            }
        }
        return forms;
    }

    /** The documents of a prefix take long to count. It comes last, so a needless form for it crowds out no other. */
    private boolean isSomeAlias(Term term) {
        Term alone = new Term(term.text(), false, term.prefix()).asAlias();
        return term.prefix()
                ? survey.mayHave(alone)
                : expander.unusual(List.of(new Form(alone)), null).documents() > 0;
    }

    private static Word usual(Word word) {
        List<Word> others = Aliases.rewritten(word);
        return others.isEmpty() ? word : others.get(others.size() - 1);
    }

    private static boolean isAscii(String text) {
        return StandardCharsets.US_ASCII.newEncoder().canEncode(text);
    }

    /** For a word of which the documents have only other forms, so that they cannot tell its accents. */
    private int restoreAccents(Chunk chunk) {
        Language language = expander.language();
        Word word = chunk.words().get(0);
        if (language == null || !language.hasAccents() || chunk.text().isPhrase() || !word.isAlphabetic()) {
            return 0;
        }
        int documents = 0;
        for (Word accented : Orthography.withAccents(word, language)) {
            List<Form> stem = List.of(new Form(expander.inflector().terms(List.of(accented), false), 1));
            Wording wording = Wording.of(List.of(word), false, chunk.written());
            documents = Math.max(documents, readings.propose(chunk, chunk, wording, stem, Leniency.VARIANT, PART));
        }
        return documents;
    }

    private int continueSyllable(Chunk chunk) {
        int last = chunk.words().size() - 1;
        String typed = chunk.words().get(last).text();
        List<String> starts = Hangul.continuations(typed);
        if (starts.isEmpty()) {
            return 0;
        }
        int documents = 0;
        for (String start : survey.tally(() -> "going on from " + typed, () -> occurring(starts))
                .keySet()) {
            String written = chunk.writtenWith(Map.of(last, start));
            documents +=
                    readings.propose(chunk, chunk, Wording.of(Word.split(written), true, written), Leniency.VARIANT, 0);
        }
        return documents;
    }

    private Map<String, Long> occurring(List<String> starts) {
        Map<String, Long> found = new HashMap<>();
        for (String start : starts) {
            if (survey.snapshot().lexicon().occurrencesUnder(start.getBytes(StandardCharsets.UTF_8)) > 0) {
                found.put(start, 1L);
            }
        }
        return found;
    }

    private void lookInside(Chunk chunk, int typed) {
        Language language = expander.language();
        boolean always = language != null && language.joinsCompounds();
        if (typed > 0 && !always) {
            return;
        }
        List<Word> words = chunk.words();
        List<Term> asTyped = expander.inflector().terms(words, chunk.text().prefix());
        List<Term> terms = new ArrayList<>(asTyped);
        for (int i = 0; i < words.size(); i++) {
            Word word = words.get(i);
            boolean isLongEnough = word.length() >= MIN_INNER && word.hasStem();
            if (isLongEnough && always && !expander.isFunctionWord(word)) {
                terms.set(i, Term.inside(uninflected(word)));
            } else if (isLongEnough
                    && expander.documents(List.of(word), asTyped.get(i).prefix()) == 0) {
                terms.set(i, Term.inside(word.text()));
            }
        }
        if (!terms.equals(asTyped)) {
            Wording wording = Wording.of(words, chunk.text().prefix(), chunk.written());
            readings.propose(chunk, chunk, wording, List.of(new Form(terms, 1)), Leniency.VARIANT, INNER);
        }
    }

    /** So that {@code Helme} finds {@code Fahrradhelm}. */
    private String uninflected(Word word) {
        String stem =
                expander.inflector().terms(List.of(word), false).get(0).text().substring(1);
        return stem.length() >= MIN_INNER && word.text().startsWith(stem) ? stem : word.text();
    }
}
