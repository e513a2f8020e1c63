package dev.strand.ingest.table;

import dev.strand.index.column.Numbers;
import java.util.regex.Pattern;

/**
 * Tells the rows that may be totals or notes below a table. They are that only if no ordinary row follows them.
 *
 * @param idColumn -1 if the table has none
 */
record Footer(int columns, int idColumn) {

    /** More than these are data. */
    static final int MAX_ROWS = 50;

    private static final int FLAGS = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;

    private static final Pattern TOTAL = Pattern.compile(
            "\\s*((grand |sub-? ?)?(totals?|totale|totaal)( ge[nr]\\S+|"
                    + " all)?|sum|summe|summa|suma|(ins)?gesamt(summe|ergebnis)?"
                    + "|razem|итого|всего|合计|合計|总计|総計|합계)\\s*(:|\\(.*\\))?\\s*",
            FLAGS);

    private static final Pattern NOTE = Pattern.compile(
            "\\s*((sources?|(foot)?notes?|quelle|stand|fuente|fonte|generated( \\w+)?|exported( \\w+)?|last"
                    + " updated)\\s*:"
                    + "|[*†©]|# |(\\([0-9a-z]\\)|\\[[0-9a-z]]) )",
            FLAGS);

    /** Takes the row above it, and whether that may be of the footer. */
    boolean mayHold(Row row, Row above, boolean followsFooter) {
        return columns > 1 && (isTotals(row) || isNote(row, above, followsFooter));
    }

    /** No id, and nothing but numbers and a word for a total. */
    private boolean isTotals(Row row) {
        Row.Cell label = idColumn >= 0
                ? row.cell(idColumn)
                : row.cells().stream()
                        .filter(cell -> !cell.isBlank())
                        .findFirst()
                        .orElseThrow();
        return (label.isBlank() || isTotalWord(label))
                && row.cells().stream().allMatch(cell -> cell.isBlank() || isTotalWord(cell) || isNumber(cell))
                && row.cells().stream().anyMatch(Footer::isNumber);
    }

    private boolean isNote(Row row, Row above, boolean followsFooter) {
        Row.Cell first = row.cell(0);
        boolean isAlone = row.width() == 1;
        if (NOTE.matcher(first.text()).lookingAt()) {
            return isAlone
                    || ((row.followsGap(above) || followsFooter)
                            && (row.filled() != columns || row.cells().stream().noneMatch(Footer::isNumber)));
        }
        if (!isAlone || isNumber(first)) {
            return false;
        }
        int words = first.text().strip().split("\\s+", 4).length;
        return followsFooter || (row.followsGap(above) && words > 1) || (idColumn == 0 && words > 3);
    }

    private static boolean isTotalWord(Row.Cell cell) {
        return TOTAL.matcher(cell.text()).matches();
    }

    private static boolean isNumber(Row.Cell cell) {
        return Numbers.read(cell.text(), false) != null || Numbers.read(cell.text(), true) != null;
    }
}
