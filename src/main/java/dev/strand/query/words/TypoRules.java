package dev.strand.query.words;

import dev.strand.Internal;
import dev.strand.analysis.Word;
import dev.strand.document.FieldNames;
import dev.strand.index.Snapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which words may have typos.
 *
 * @param lengthForOne the fewest letters of a word with one
 * @param exceptWords as they were written
 * @param exceptFields where no mended word is looked for
 */
@Internal
public record TypoRules(int lengthForOne, int lengthForTwo, List<String> exceptWords, List<String> exceptFields) {

    public static final TypoRules USUAL = new TypoRules(Typos.LENGTH_FOR_ONE, 8, List.of(), List.of());

    /** Where other words confirm it, as in {@code hungry games}. Rules that are not the usual hold there too. */
    int lengthForTwoInContext() {
        return lengthForTwo == USUAL.lengthForTwo ? lengthForTwo - 2 : lengthForTwo;
    }

    boolean mayMend(Word word) {
        return word.length() >= lengthForOne
                && exceptWords.stream()
                        .flatMap(spared -> Word.split(spared).stream())
                        .noneMatch(spared -> spared.text().equals(word.text()));
    }

    /** Those of some fields that are not excepted. Null stands for all. */
    @Nullable
    FieldNames narrow(@Nullable FieldNames fields, Snapshot snapshot) {
        if (exceptFields.isEmpty()) {
            return fields;
        }
        FieldNames excepted = FieldNames.of(exceptFields);
        return FieldNames.of(snapshot.fieldTotals().keySet().stream()
                .filter(field -> (fields == null || fields.covers(field)) && !excepted.covers(field))
                .toList());
    }
}
