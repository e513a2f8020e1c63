package dev.strand.ingest.types;

import dev.strand.index.column.FieldType;
import dev.strand.index.column.Numbers;
import dev.strand.index.column.ValueKey;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts how a column's texts read with a decimal point, and with a decimal comma. */
final class NumberEvidence {

    /** Postcodes, telephone numbers and lists of numbers. */
    private static final Pattern CODE = Pattern.compile("0[0-9].*|\\+[0-9 ]{7,}|[0-9]+,[0-9]{1,2},[0-9]{1,2}(,.*)?");

    private static final List<FieldType> BOTH = List.of(FieldType.NUMBER, FieldType.NUMBER_COMMA);

    private long fitting;
    private long onlyWithPoint;
    private long onlyWithComma;

    // Such as 1,200 and 1.200, which are other numbers the other way.
    private long openCommas;
    private long openPoints;

    private long whole;
    private boolean needsType;
    private boolean hasCodes;

    /** Says whether it is a number. */
    boolean add(String text) {
        String point = Numbers.read(text, false);
        String comma = text.chars().allMatch(Character::isDigit) ? point : Numbers.read(text, true);
        hasCodes |= CODE.matcher(text).matches();
        if (point == null && comma == null) {
            return false;
        }
        fitting++;
        needsType |= ValueKey.ofNumber(text) == null;
        if (comma == null) {
            onlyWithPoint++;
        } else if (point == null) {
            onlyWithComma++;
        } else if (point.equals(comma)) {
            whole++;
        } else if (text.contains(",")) {
            openCommas++;
        } else {
            openPoints++;
        }
        return true;
    }

    long fitting() {
        return hasCodes ? 0 : fitting;
    }

    /** The decimal sign that some value proves, if any does. */
    @Nullable
    FieldType shown() {
        if (Verdict.outweighs(onlyWithComma, onlyWithPoint)) {
            return FieldType.NUMBER_COMMA;
        }
        return Verdict.outweighs(onlyWithPoint, onlyWithComma) ? FieldType.NUMBER : null;
    }

    /** Takes the sign that the file's other columns show, and its separator if it has one. */
    Verdict verdict(@Nullable FieldType habit, @Nullable Character separator) {
        if (shown() == null && onlyWithComma > 0) {
            // A comma type reads 4.5 as well, so the two can be mixed while no value is open to both.
            return openCommas + openPoints == 0 ? new Verdict(FieldType.NUMBER_COMMA, BOTH) : new Verdict(null, BOTH);
        }
        FieldType sign = shown() != null ? shown() : habit;
        if (sign == null && openCommas + openPoints > 0) {
            return withoutProof(separator);
        }
        FieldType type = sign != null ? sign : FieldType.NUMBER;
        return needsType || (type == FieldType.NUMBER_COMMA && openPoints > 0) ? Verdict.plainly(type) : Verdict.NONE;
    }

    /** Beside whole numbers, three digits after a comma are thousands. Text that spells a JSON number stays that. */
    private Verdict withoutProof(@Nullable Character separator) {
        if (openPoints == 0) {
            return new Verdict(FieldType.NUMBER, whole > 0 ? List.of() : BOTH);
        }
        boolean mayBeEuropean = separator == null ? whole > 0 : separator == ';' || (separator != ',' && whole > 0);
        return needsType || mayBeEuropean ? new Verdict(null, BOTH) : Verdict.NONE;
    }
}
