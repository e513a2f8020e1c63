package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.FrequencySums;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.TermReader;
import dev.strand.problem.Deadline;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Phrases that count as one word, with statistics of their own. Most often it is one phrase of one term.
 *
 * <p>A prefix that is the only form is not worth ranking by: all its documents score alike, and no frequency is read.
 */
record TermGroup(List<Form> forms, @Nullable FieldNames fields) {

    /** A factor that saturates completely, and still leaves any product finite. It is for forms after a prefix. */
    static final float ON_TOP = 1e20f;

    // What the documents of several forms take, with those of each: as lists, and at most as bit sets.
    private static final long BYTES_A_HOLDER = 16;
    private static final long SETS_A_UNION = 6;

    /** Terms that stand one after the other, and what their frequency is multiplied by. */
    record Form(List<Term> terms, float factor) {

        Form(Term only) {
            this(List.of(only), 1);
        }

        Form with(UnaryOperator<Term> change) {
            return new Form(terms.stream().map(change).toList(), factor);
        }

        boolean isPrefixAlone() {
            return terms.size() == 1 && terms.get(0).prefix();
        }

        private Postings lookUp(TermReader reader, Deadline deadline) {
            return isPrefixAlone() ? reader.anyStarting(terms.get(0).bytes()) : reader.postings(terms, deadline);
        }
    }

    /** For a {@link Census}. */
    String name() {
        return forms + nameOf(fields);
    }

    static String nameOf(@Nullable FieldNames fields) {
        return fields == null
                ? ""
                : " in " + fields.names().stream().sorted().map(JsonText::quote).toList();
    }

    /** Whether looking it up takes next to no time. */
    boolean isOneTerm() {
        return forms.size() == 1
                && forms.get(0).terms.size() == 1
                && forms.get(0).terms.get(0).isSingle();
    }

    /** Adds the keys that its first form is looked up by. */
    void addKeysTo(List<byte[]> keys) {
        List<Term> terms = forms.get(0).terms;
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).isSingle()) {
                keys.add(terms.get(i).bytes());
            }
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TermGroup group && forms.equals(group.forms) && Objects.equals(fields, group.fields);
    }

    /** Of the first form's texts alone, which takes a fraction of the time, and tells nearly all groups apart. */
    @Override
    public int hashCode() {
        List<Term> terms = forms.get(0).terms;
        int hash = forms.size();
        for (int i = 0; i < terms.size(); i++) {
            hash = 31 * hash + terms.get(i).text().hashCode();
        }
        return hash;
    }

    Holders lookUp(Survey survey, int number) {
        TermReader terms = survey.termsOf(number, fields);
        if (forms.size() == 1) {
            return Holders.scored(forms.get(0).lookUp(terms, survey.deadline()));
        }
        DocSet docs = survey.snapshot().segments().get(number).live().emptyCopy();
        List<Postings> parts = new ArrayList<>(forms.size());
        for (Form form : forms) {
            survey.deadline().check();
            parts.add(form.lookUp(terms, survey.deadline()));
            parts.get(parts.size() - 1).addTo(docs);
        }
        Postings all = Postings.uniform(docs);
        survey.bounds().allowance().take(Math.min(BYTES_A_HOLDER * all.size(), SETS_A_UNION * docs.memoryBytes()));
        if (all.size() == 0) {
            return Holders.scored(all);
        }
        Postings saturated = forms.get(1).factor == ON_TOP ? parts.get(1) : Postings.EMPTY;
        return new Holders(all, saturated, among -> {
            DocSet wanted = among.copy();
            all.retainIn(wanted);
            // Beside what is on top, the prefix would be lost in the rounding.
            int first = saturated.size() > 0 && saturated.countIn(wanted) == wanted.size() ? 1 : 0;
            return survey.summed(wanted, sums -> addUp(first, parts, terms, sums, survey.deadline()));
        });
    }

    private void addUp(int first, List<Postings> parts, TermReader terms, FrequencySums sums, Deadline deadline) {
        for (int i = first; i < forms.size(); i++) {
            deadline.check();
            Form form = forms.get(i);
            if (form.isPrefixAlone()) {
                terms.addStarting(form.terms.get(0).bytes(), sums);
            } else {
                sums.add(parts.get(i), form.factor);
            }
        }
    }
}
