package dev.strand.query.words;

import dev.strand.analysis.Language;
import dev.strand.analysis.Synonyms;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.query.words.Query.Text;
import dev.strand.query.words.TermGroup.Form;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what is looked up for some words: their stems, synonyms and completions. */
final class Expander {

    /** Adding up this many occurrences takes half a millisecond, and says little about a document. */
    private static final int BROAD_PREFIX = 50_000;

    /** A cluster plans on this figure until it has counted. Most typed words are common, and then one round does. */
    private static final int COMMON = 1_000;

    /** A start covers the whole word already. This only lets the other forms of its stem match too. */
    private static final float STEM_WHILE_TYPING = 0.1f;

    private final Survey survey;
    private final Clauses clauses;
    private final @Nullable Language language;
    private final Inflector inflector;
    private final Synonyms synonyms;

    Expander(Survey survey, Clauses clauses) {
        this.survey = survey;
        this.clauses = clauses;
        this.language = survey.snapshot().settings().language();
        this.inflector = new Inflector(survey);
        this.synonyms = survey.snapshot().settings().synonymTable();
    }

    @Nullable
    Language language() {
        return language;
    }

    Inflector inflector() {
        return inflector;
    }

    boolean isStopWord(Text text) {
        return !text.prefix() && spellsStopWord(text);
    }

    /** The same, even if it is unfinished. */
    boolean spellsStopWord(Text text) {
        return !text.isPhrase()
                && survey.snapshot().settings().isStopWord(text.words().get(0))
                && synonymsOf(text.words()).isEmpty();
    }

    /** Whether it is a stop word that so many documents have, of a large index, that it tells none apart. */
    boolean isEverywhere(Chunk chunk) {
        return !chunk.isRequired()
                && phrase(chunk.words(), null).documents() > Math.max(COMMON, survey.documents() / 8);
    }

    /** Whether it says nothing by itself. An index without a language gets the English list, for want of a better. */
    boolean isFunctionWord(Word word) {
        return (language == null ? Language.ENGLISH : language).isStopWord(word);
    }

    /** The words as one clause, with their synonyms. */
    Clause whole(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(withSynonyms(words, inflector.forms(words, 1)), fields, COMMON);
    }

    /** The words with any ending to the last. Documents that have it whole get this clause's full weight. */
    Clause started(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(startedForms(words, TermGroup.ON_TOP), fields, COMMON);
    }

    /** The same, but the whole word counts as any other does. */
    Clause anyEnding(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(startedForms(words, STEM_WHILE_TYPING), fields, COMMON);
    }

    /** The words with any start to the first, and with any ending to the last if it is a prefix too. */
    Clause anyStart(Text text) {
        List<Term> terms = inflector.terms(text.words(), text.prefix());
        String first = text.words().get(0).text();
        terms.set(0, terms.get(0).prefix() ? Term.inside(first) : Term.ending(first));
        return lookUp(List.of(new Form(terms, 1)), text.fields(), 1);
    }

    /** Exactly these words, one after the other. */
    Clause phrase(List<Word> words, @Nullable FieldNames fields) {
        return lookUp(inflector.forms(words, 1), fields, 1);
    }

    /** Something that few queries find. */
    Clause unusual(List<Form> forms, @Nullable FieldNames fields) {
        return lookUp(forms, fields, 0);
    }

    /** All that stands for the words, be they finished or not. */
    List<Form> reading(List<Word> words, boolean unfinished) {
        return withSynonyms(words, unfinished ? startedForms(words, STEM_WHILE_TYPING) : inflector.forms(words, 1));
    }

    /** About how many documents have the words in any field. Zero only if none has. */
    int documents(List<Word> words, boolean unfinished) {
        int whole = whole(words, null).documents();
        return unfinished ? Math.max(whole, anyEnding(words, null).documents()) : whole;
    }

    int documents(Chunk chunk) {
        return chunk.text().fields() == null
                ? chunk.documents()
                : documents(chunk.words(), chunk.text().prefix());
    }

    Synonyms synonymTable() {
        return synonyms;
    }

    /** Null if the words have no synonyms. */
    @Nullable
    Clause synonyms(List<Word> words, @Nullable FieldNames fields) {
        List<Form> forms = synonymsOf(words);
        return forms.isEmpty() ? null : lookUp(forms, fields, COMMON);
    }

    boolean isBroad(Word prefix) {
        return survey.occurrencesStarting(prefix.text(), 0) >= BROAD_PREFIX;
    }

    private List<Form> startedForms(List<Word> words, float wholeFactor) {
        List<Form> forms = new ArrayList<>(List.of(new Form(inflector.terms(words, true), 1)));
        if (words.size() > 1 || !isBroad(words.get(0))) {
            forms.addAll(inflector.forms(words, wholeFactor));
        }
        return forms;
    }

    private Clause lookUp(List<Form> forms, @Nullable FieldNames fields, int likely) {
        return clauses.lookUp(
                new TermGroup(
                        forms.size() == 1 ? forms : forms.stream().distinct().toList(), fields),
                likely);
    }

    private List<Form> synonymsOf(List<Word> words) {
        return withSynonyms(words, new ArrayList<>(0));
    }

    private List<Form> withSynonyms(List<Word> words, List<Form> forms) {
        if (words.size() <= synonyms.longest()) {
            synonyms.of(words, inflector.stemmer()).forEach(synonym -> forms.addAll(inflector.forms(synonym, 1)));
        }
        return forms;
    }
}
