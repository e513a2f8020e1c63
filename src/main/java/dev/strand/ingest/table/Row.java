package dev.strand.ingest.table;

import java.util.List;
import java.util.regex.Pattern;

/** A row, and the line of the file on which it starts. */
record Row(long line, List<Cell> cells) {

    private static final Pattern NUMERIC = Pattern.compile("\\s*+[-+]?[0-9][0-9.,]*+\\s*+");

    /** A workbook's number or boolean is JSON as it stands. All else is text. */
    record Cell(String text, boolean isLiteral) {

        static final Cell EMPTY = new Cell("", false);

        boolean isBlank() {
            return text.isBlank();
        }

        boolean looksNumeric() {
            return NUMERIC.matcher(text).matches();
        }
    }

    Cell cell(int column) {
        return column < cells.size() ? cells.get(column) : Cell.EMPTY;
    }

    /** Whether an empty line is between the two. */
    boolean followsGap(Row above) {
        long breaks = above.cells.stream()
                .mapToLong(
                        cell -> cell.text.chars().filter(unit -> unit == '\n').count())
                .sum();
        return line > above.line + breaks + 1;
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Cell::looksNumeric);
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isBlank()).count();
    }

    /** Up to its last cell that is not blank. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isBlank()) {
            width--;
        }
        return width;
    }
}
