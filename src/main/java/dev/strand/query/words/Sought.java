package dev.strand.query.words;

import dev.strand.analysis.Term;
import dev.strand.document.FieldNames;
import dev.strand.document.JsonText;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.Postings;
import dev.strand.index.segment.PostingsUnion;
import dev.strand.index.segment.TermReader;
import dev.strand.problem.Deadline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Phrases that count as one word, with statistics of their own. Most often it is one phrase of one term.
 *
 * <p>A prefix that is the only form is too broad to be worth ranking by: all its documents score alike.
 */
record Sought(List<Form> forms, @Nullable FieldNames fields) {

    /** A factor that saturates completely, and still leaves any product finite. */
    static final float ON_TOP = 1e20f;

    /** Terms that stand one after the other, and what their frequency is multiplied by. */
    record Form(List<Term> terms, float factor) {

        boolean isPrefixAlone() {
            return terms.size() == 1 && terms.get(0).prefix();
        }
    }

    /** For a {@link Census}. */
    String name() {
        return fields == null
                ? forms.toString()
                : forms + " in "
                        + fields.names().stream().sorted().map(JsonText::quote).toList();
    }

    boolean isMerged() {
        return forms.size() > 1;
    }

    Postings lookUp(Snapshot snapshot, int segmentNumber, Deadline deadline) {
        TermReader terms =
                snapshot.segments().get(segmentNumber).segment().terms(snapshot.norms(segmentNumber), fields);
        if (!isMerged()) {
            Form only = forms.get(0);
            return only.isPrefixAlone()
                    ? terms.anyStarting(only.terms.get(0).bytes())
                    : terms.postings(only.terms, deadline);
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
