package dev.strand.query.words;

import dev.strand.document.FieldNames;
import dev.strand.query.words.Reading.Wording;
import dev.strand.query.words.TermGroup.Form;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Where {@link Variants} and {@link Typos} put what they think of. It keeps a reading only if some document has it. */
record Readings(Expander expander, List<Chunk> chunks, Function<Chunk, @Nullable FieldNames> fieldsOf) {

    /** Up to this many documents may share a slip. With more, a word is taken to be right. */
    static final int FEW = 10;

    /** Proposes a wording, with its stems and synonyms, for a run of chunks. Returns how many documents have it. */
    int propose(Chunk first, Chunk last, Wording wording, Leniency leniency, double cost) {
        return propose(first, last, wording, formsOf(wording), leniency, cost);
    }

    /** How many documents have a wording, in the fields of a chunk. */
    int documents(Chunk chunk, Wording wording) {
        return expander.unusual(formsOf(wording), fieldsOf.apply(chunk)).documents();
    }

    /** The same with just these forms. */
    int propose(Chunk first, Chunk last, Wording wording, List<Form> forms, Leniency leniency, double cost) {
        Clause clause = expander.unusual(forms, fieldsOf.apply(first));
        if (clause.documents() > 0) {
            Reading reading = new Reading(first.number(), last.number() + 1, wording, clause, leniency, cost);
            for (Chunk chunk : chunks.subList(reading.from(), reading.to())) {
                if (chunk.isRequired()) {
                    chunk.add(reading);
                }
            }
        }
        return clause.documents();
    }

    /** The end of the run of neighbours that starts with this chunk, cut to at most that many. */
    int endOfRun(Chunk first, int longest) {
        int end = first.number() + 1;
        while (end < Math.min(chunks.size(), first.number() + longest)
                && chunks.get(end - 1).isFollowedBy(chunks.get(end))) {
            end++;
        }
        return end;
    }

    private List<Form> formsOf(Wording wording) {
        return expander.reading(wording.words(), wording.unfinished());
    }
}
