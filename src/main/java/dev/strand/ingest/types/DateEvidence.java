package dev.strand.ingest.types;

import dev.strand.index.column.Dates;
import dev.strand.index.column.FieldType;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Counts how a column's texts read with the day first, and with the month first. */
final class DateEvidence {

    /** It sorts and filters as it is. */
    private static final Pattern ISO =
            Pattern.compile("[0-9]{4}-[0-9]{2}(-[0-9]{2}(T[0-9]{2}:[0-9:.]+(Z|[-+][0-9:]+)?)?)?");

    /** Versions and part numbers that happen to be valid dates. */
    private static final Pattern CODE = Pattern.compile("[0-9]{1,2}\\.[0-9]\\.[0-9]{2}|[0-9]{4}-[0-9]|[0-9 ]+");

    private static final int FIRST_YEAR = 1600;
    private static final int LAST_YEAR = 2200;

    private long fitting;
    private long onlyDayFirst;
    private long onlyMonthFirst;
    private long open;
    private boolean needsType;

    void add(String text) {
        if (ISO.matcher(text).matches()) {
            fitting += Integer.parseInt(text.substring(0, 4)) >= FIRST_YEAR && text.charAt(5) <= '1' ? 1 : 0;
            return;
        }
        LocalDateTime dayFirst = Dates.read(text, FieldType.DATE_DMY);
        LocalDateTime monthFirst = Dates.read(text, FieldType.DATE_MDY);
        LocalDateTime any = dayFirst != null ? dayFirst : monthFirst;
        if (any == null || any.getYear() < FIRST_YEAR || any.getYear() > LAST_YEAR) {
            return;
        }
        fitting++;
        needsType |= !CODE.matcher(text).matches();
        if (monthFirst == null) {
            onlyDayFirst++;
        } else if (dayFirst == null) {
            onlyMonthFirst++;
        } else if (!dayFirst.equals(monthFirst)) {
            open++;
        }
    }

    long fitting() {
        return fitting;
    }

    /** The order that some value proves, if any does. */
    @Nullable
    FieldType shown() {
        if (Verdict.outweighs(onlyDayFirst, onlyMonthFirst)) {
            return FieldType.DATE_DMY;
        }
        return Verdict.outweighs(onlyMonthFirst, onlyDayFirst) ? FieldType.DATE_MDY : null;
    }

    /** Takes the order that the file's other columns show. Among ISO dates, a type only keeps other text out. */
    Verdict verdict(@Nullable FieldType habit, boolean hasOtherText) {
        if (!needsType) {
            return hasOtherText && onlyDayFirst + onlyMonthFirst + open == 0
                    ? Verdict.plainly(FieldType.DATE)
                    : Verdict.NONE;
        }
        FieldType order = shown() != null || onlyDayFirst > 0 || open == 0 ? shown() : habit;
        if (order == null && open > 0) {
            return new Verdict(null, List.of(FieldType.DATE_DMY, FieldType.DATE_MDY));
        }
        return Verdict.plainly(order != null ? order : FieldType.DATE);
    }
}
