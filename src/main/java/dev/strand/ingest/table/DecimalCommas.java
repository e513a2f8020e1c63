package dev.strand.ingest.table;

import dev.strand.index.column.Numbers;
import java.util.List;
import java.util.regex.Pattern;

/** Numbers as much of Europe writes them, {@code 1.234,5}, which must become {@code 1234.5} to filter and sort. */
enum DecimalCommas {
    /** The column is not numbers, or a comma in it may mean something else. */
    NONE,
    /** A cell with a comma is converted. */
    POSSIBLE,
    /** The column has decimal commas, so in {@code 1.234} the point parts thousands too. */
    CERTAIN;

    private static final String WHOLE = "-?(0|[1-9][0-9]*+|[1-9][0-9]{0,2}([. \\u00A0\\u202F][0-9]{3}){1,8})";
    private static final Pattern WITH_COMMA = Pattern.compile(WHOLE + ",[0-9]++");
    private static final Pattern NUMBER = Pattern.compile(WHOLE + "(,[0-9]++)?");
    private static final Pattern MAYBE_THOUSANDS = Pattern.compile("-?[1-9][0-9]{0,2},[0-9]{3}");
    private static final Pattern LIST = Pattern.compile("[0-9]++,[0-9]++,.*");

    /**
     * Semicolons are used because the comma is taken. With tabs, or where other cells have decimal points, a cell must
     * show that commas are not thousands.
     */
    static DecimalCommas of(List<String> column, char separator, boolean tableShowsPoints) {
        List<String> filled = column.stream()
                .filter(cell -> !cell.isBlank())
                .map(String::strip)
                .toList();
        long numbers = filled.stream().filter(NUMBER.asMatchPredicate()).count();
        // A column that needs a type is left to it whole.
        boolean needsType = filled.stream()
                .anyMatch(cell -> !NUMBER.matcher(cell).matches()
                        && (Numbers.read(cell, true) != null || (cell.contains(",") && showsPoint(cell))));
        if (separator == ','
                || needsType
                || 2 * numbers < filled.size()
                || filled.stream().anyMatch(LIST.asMatchPredicate())) {
            return NONE;
        }
        boolean isCommaTaken = separator == ';' && !tableShowsPoints;
        boolean shown = filled.stream()
                .filter(WITH_COMMA.asMatchPredicate())
                .anyMatch(cell -> isCommaTaken || !MAYBE_THOUSANDS.matcher(cell).matches());
        return shown ? CERTAIN : isCommaTaken ? POSSIBLE : NONE;
    }

    static boolean showsPoint(String cell) {
        return cell.indexOf('.') >= 0 && Numbers.read(cell, false) != null && Numbers.read(cell, true) == null;
    }

    String convert(String cell) {
        boolean converts = this != NONE
                && (this == CERTAIN ? NUMBER : WITH_COMMA).matcher(cell.strip()).matches();
        return converts ? cell.replaceAll("[^-0-9,]", "").replace(',', '.') : cell;
    }
}
