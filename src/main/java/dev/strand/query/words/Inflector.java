package dev.strand.query.words;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.query.words.TermGroup.Form;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the terms under which an index has some words, in all their forms. It looks up no postings. */
final class Inflector {

    private final Survey survey;
    private final @Nullable Language language;
    private final Stemmer stemmer;

    Inflector(Survey survey) {
        this.survey = survey;
        this.language = survey.snapshot().settings().language();
        this.stemmer = new Stemmer(language);
    }

    Stemmer stemmer() {
        return stemmer;
    }

    /** Null if the word stands for more than one term. */
    @Nullable
    Term onlyTermOf(Word word) {
        if (language == null) {
            return word.term();
        }
        List<Form> forms = forms(List.of(word), 1);
        return forms.size() == 1 ? forms.get(0).terms().get(0) : null;
    }

    /** One for each word. What the first touched is no part of a phrase, and must not tell equal phrases apart. */
    List<Term> terms(List<Word> words, boolean unfinished) {
        List<Term> terms = new ArrayList<>(words.size());
        for (Word word : words) {
            boolean isOpen = unfinished && terms.size() == words.size() - 1;
            String text = isOpen ? word.text() : stemmer.terms(word).get(0).text();
            terms.add(new Term(text, word.glued() && !terms.isEmpty(), isOpen));
        }
        return terms;
    }

    List<Form> forms(List<Word> words, float factor) {
        List<Form> forms = new ArrayList<>(2);
        if (words.size() > 1) {
            forms.add(new Form(terms(words, false), factor));
            return forms;
        }
        Word word = words.get(0);
        addStems(word, factor, forms);
        // A stemmer needs the accents. The documents tell which ones were left out.
        if (language != null && language.hasAccents() && !word.hasAccents() && word.isAlphabetic()) {
            for (String spelling : survey.accentedSpellings(word.text())) {
                addStems(new Word(word.text(), spelling, false), factor, forms);
            }
        }
        return forms;
    }

    private void addStems(Word word, float factor, List<Form> forms) {
        List<Term> stems = stemmer.terms(word);
        for (int i = 0; i < stems.size(); i++) {
            forms.add(new Form(List.of(Term.of(stems.get(i).text())), factor));
        }
    }
}
