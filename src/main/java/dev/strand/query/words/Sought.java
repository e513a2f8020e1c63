package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.PostingsUnion;
import dev.strand.index.segment.TermReader;
import dev.strand.problem.Deadline;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Phrases that count as one word, with statistics of their own. Most often it is one phrase of one term.
 *
 * <p>A prefix that is the only form is not worth ranking by: all its documents score alike, and no frequency is read.
 */
record Sought(List<Form> forms, @Nullable FieldNames fields) {

    /** A factor that saturates completely, and still leaves any product finite. */
    static final float ON_TOP = 1e20f;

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

    boolean isMerged() {
        return forms.size() > 1;
    }

    Postings lookUp(Snapshot snapshot, int segmentNumber, Deadline deadline) {
        LiveSegment segment = snapshot.segments().get(segmentNumber);
        TermReader terms = segment.segment().terms(snapshot.norms(segmentNumber), fields, segment.substrings());
        if (!isMerged() && !forms.get(0).isPrefixAlone()) {
            return terms.postings(forms.get(0).terms, deadline);
        }
        if (!isMerged()) {
            return terms.anyStarting(forms.get(0).terms.get(0).bytes());
        }
        PostingsUnion union = terms.newUnion();
        for (Form form : forms) {
            deadline.check();
            if (form.isPrefixAlone()) {
                terms.addStarting(form.terms.get(0).bytes(), union);
            } else {
                union.add(terms.postings(form.terms, deadline), form.factor);
            }
        }
        return union.finish();
    }
}
