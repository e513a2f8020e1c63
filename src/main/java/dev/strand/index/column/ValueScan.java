package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.analysis.Folding;
import dev.strand.analysis.WordScanner;
import dev.strand.strings.Kmp;
import java.util.BitSet;

/** Where in a value a folded text is looked for. Each finds a column's values by one scan of its keys. */
@Internal
public enum ValueScan {
    ANYWHERE,
    AT_THE_START,
    AT_A_WORD;

    public BitSet matching(Column column, String text) {
        byte[] folded = Folding.fold(text).bytes();
        BitSet values = new BitSet();
        if (folded.length == 0) {
            values.set(0, column.size());
            return values;
        }
        Kmp pattern = new Kmp(folded);
        column.keys().forEachMatch(pattern, column.firstText(), (value, bytes, at) -> {
            if (allows(bytes, at, at - column.keys().startOf(value) - 1)) {
                values.set(value);
            }
        });
        column.forEachNotKeyedByText(value -> {
            byte[] bytes = Folding.fold(column.text(value)).bytes();
            values.clear(value);
            pattern.forEachMatch(bytes, 0, bytes.length, at -> {
                // The digits after a decimal point start no word.
                if (allows(bytes, at, at)
                        && (at == 0 || this != AT_A_WORD || value >= column.firstDate() || !isDigit(bytes, at))) {
                    values.set(value);
                }
            });
        });
        return values;
    }

    /** A key's first byte, which says that it is text, is at offset -1. */
    private boolean allows(byte[] bytes, int at, int offset) {
        return offset == 0
                || (offset > 0 && (this == ANYWHERE || (this == AT_A_WORD && WordScanner.isBoundary(bytes, at))));
    }

    private static boolean isDigit(byte[] bytes, int at) {
        return bytes[at] >= '0' && bytes[at] <= '9';
    }
}
