package dev.strand.query.words;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Synonyms;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.Snapshot;
import dev.strand.query.words.Query.Text;
import dev.strand.query.words.Sought.Form;
import dev.strand.strings.Keyword;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides what is looked up for the words of a query: their stems, synonyms, completions or corrections. */
final class Expander {

    /** What a correction other than the likeliest counts for. */
    private static final float RUNNER_UP = 0.1f;

    /** Adding up this many occurrences takes half a millisecond, and says little about a document. */
    private static final int BROAD_PREFIX = 50_000;

    private final Snapshot snapshot;
    private final Census census;
    private final Clauses clauses;
    private final Stemmer stemmer;
    private final Synonyms synonyms;
    private final Set<Correction> corrections = new LinkedHashSet<>();

    Expander(Snapshot snapshot, Census census, Clauses clauses) {
        this.snapshot = snapshot;
        this.census = census;
        this.clauses = clauses;
        this.stemmer = new Stemmer(snapshot.settings().language());
        this.synonyms = snapshot.settings().synonymTable();
    }

    List<Correction> corrections() {
        return List.copyOf(corrections);
    }

    boolean isStopWord(Text text) {
        Language language = snapshot.settings().language();
        return language != null
                && !text.isPhrase()
                && !text.prefix()
                && language.isStopWord(text.words().get(0))
                && synonymsOf(text.words()).isEmpty();
    }

    /** The text as one clause, with its synonyms. If no document has the word, its corrections. */
    Clause whole(Text text, boolean mayCorrect) {
        List<Form> forms = forms(text.words(), 1);
        forms.addAll(synonymsOf(text.words()));
        Clause clause = lookUp(forms, text.fields());
        if (clause.documents() > 0 || !mayCorrect || text.isPhrase() || isKnown(text, forms)) {
            return clause;
        }
        Word typed = text.words().get(0);
        List<Form> corrected = new ArrayList<>();
        for (Keyword near : Typos.nearest(snapshot.words(), typed, census)) {
            List<Word> words = Word.split(near.text());
            float factor = corrected.isEmpty() ? 1 : RUNNER_UP;
            corrected.addAll(forms(words, factor));
            synonymsOf(words).forEach(form -> corrected.add(new Form(form.terms(), factor)));
            corrections.add(new Correction(typed.spelling(), near.text()));
        }
        return corrected.isEmpty() ? clause : lookUp(corrected, text.fields());
    }

    /** The text with any ending to its last word. Documents that have it whole get this clause's full weight. */
    Clause started(Text text) {
        List<Term> terms = new ArrayList<>(terms(text.words()));
        terms.set(terms.size() - 1, startOfLast(text));
        List<Form> forms = new ArrayList<>(List.of(new Form(terms, 1)));
        if (text.fields() != null || text.words().size() > 1 || occurrencesStarting(terms.get(0), 0) < BROAD_PREFIX) {
            forms.addAll(forms(text.words(), Sought.ON_TOP));
        }
        return lookUp(forms, text.fields());
    }

    /** Exactly these words, one after the other. */
    Clause phrase(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(forms(words, 1), fields);
    }

    int longestSynonym() {
        return synonyms.longest();
    }

    /** Null if the words have no synonyms. */
    @Nullable
    Clause synonyms(List<Word> words, @Nullable FieldNames fields) {
        List<Form> forms = synonymsOf(words);
        return forms.isEmpty() ? null : lookUp(forms, fields);
    }

    /** A heading that is these words and no others. */
    Clause heading(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(List.of(new Form(List.of(Term.heading(words)), 1)), fields);
    }

    /** A word that some other field has, or that starts some word, is no typo. */
    private boolean isKnown(Text text, List<Form> forms) {
        return (text.prefix() && occurrencesStarting(startOfLast(text), 1) > 0)
                || (text.fields() != null && lookUp(forms, null).documents() > 0);
    }

    private long occurrencesStarting(Term prefix, long likely) {
        return census.count(
                () -> "under " + prefix.text(),
                likely,
                () -> snapshot.words().under(prefix.bytes()).occurrences());
    }

    private Clause lookUp(List<Form> forms, @Nullable FieldNames fields) {
        return clauses.lookUp(
                new Sought(forms.size() == 1 ? forms : forms.stream().distinct().toList(), fields));
    }

    private List<Form> synonymsOf(List<Word> words) {
        List<Form> forms = new ArrayList<>();
        synonyms.of(words, stemmer).forEach(synonym -> forms.addAll(forms(synonym, 1)));
        return forms;
    }

    private List<Form> forms(List<Word> words, float factor) {
        List<Form> forms = new ArrayList<>();
        if (words.size() > 1) {
            forms.add(new Form(terms(words), factor));
        } else {
            stemmer.terms(words.get(0)).forEach(term -> forms.add(new Form(List.of(Term.of(term.text())), factor)));
        }
        return forms;
    }

    /** What the first word touched is no part of a phrase, and must not tell equal phrases apart. */
    private List<Term> terms(List<Word> words) {
        List<Term> terms = new ArrayList<>();
        words.forEach(word -> terms.add(stemmer.terms(word).get(0)));
        terms.set(0, Term.of(terms.get(0).text()));
        return terms;
    }

    private static Term startOfLast(Text text) {
        return new Term(text.words().get(text.words().size() - 1).text(), false, true);
    }
}
