package dev.strand.ingest.table;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Finds the row that names the columns, and reads the names. */
final class Header {

    private static final int MAX_TITLE_ROWS = 60;

    private static final Pattern YEAR = Pattern.compile("\\s*(1[89]|2[01])[0-9]{2}\\s*");

    private static final Pattern UNIT = Pattern.compile("[^0-9]{1,12}");

    private Header() {}

    /**
     * The index of the header among a table's first rows, none of them blank. Rows above it are titles only if it
     * stands out from them, most rows below fit under it, and it has no numbers but years.
     */
    static int find(List<Row> rows) {
        long fullestTitle = rows.get(0).filled();
        for (int i = 1; i < Math.min(rows.size() - 1, MAX_TITLE_ROWS); i++) {
            Row row = rows.get(i);
            List<Row> below = rows.subList(i + 1, rows.size());
            if (standsOut(rows, i, fullestTitle)
                    && 2
                                    * below.stream()
                                            .filter(data -> data.width() <= row.width())
                                            .count()
                            >= below.size()) {
                boolean mayHaveYears =
                        row.width() > rows.get(0).width() && !row.cell(0).looksNumeric();
                return row.cells().stream().allMatch(cell -> !cell.looksNumeric() || (mayHaveYears && isYear(cell)))
                        ? lastAboveData(rows, i)
                        : 0;
            }
            fullestTitle = Math.max(fullestTitle, row.filled());
        }
        return 0;
    }

    /** Whether the first row below the header only gives units: it has no name or id, and no digit above numbers. */
    static boolean hasUnitsRow(List<Row> data) {
        return data.size() > 1
                && data.get(0).cell(0).isBlank()
                && !data.get(1).cell(0).isBlank()
                && IntStream.range(0, data.get(0).width())
                        .allMatch(column -> data.get(0).cell(column).isBlank()
                                || (UNIT.matcher(data.get(0).cell(column).text())
                                                .matches()
                                        && data.get(1).cell(column).looksNumeric()));
    }

    static boolean isYear(Row.Cell cell) {
        return YEAR.matcher(cell.text()).matches();
    }

    /** Below a title, there may be further rows of notes that are nearly as wide as the header. */
    private static int lastAboveData(List<Row> rows, int first) {
        int last = first;
        while (last + 2 < rows.size()
                && rows.get(last + 1).filled() > rows.get(last).filled()
                && !rows.get(last + 1).hasNumber()) {
            last++;
        }
        return last > first && rows.get(last + 1).hasNumber() ? last : first;
    }

    /** It is much fuller than the rows above, or is fuller and has some other sign of a header. */
    private static boolean standsOut(List<Row> rows, int index, long fullestTitle) {
        Row row = rows.get(index);
        Row next = rows.get(index + 1);
        boolean namesId = row.cell(0).text().strip().equalsIgnoreCase("id");
        boolean isSetOff = row.followsGap(rows.get(index - 1)) && !next.followsGap(row);
        if (row.filled() <= fullestTitle) {
            return namesId && isSetOff && !row.cells().equals(rows.get(0).cells());
        }
        boolean headsNumbers = row.width() > rows.get(0).width() && next.hasNumber();
        return row.filled() >= 2 * fullestTitle || namesId || isSetOff || headsNumbers;
    }

    /** The trimmed names, with an empty one where a column has none. */
    static List<String> names(Row header, boolean isStated, String idField, BiConsumer<String, String> notes) {
        if (!isStated && header.cell(0).looksNumeric()) {
            throw new Refusal(
                    Reason.INVALID_TABLE,
                    "The first row starts with a number, so it looks like data. Add a header row, or name its"
                            + " line in headerRow.");
        }
        List<String> names = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Row.Cell cell : header.cells().subList(0, header.width())) {
            String name =
                    cell.text().replace('\u00A0', ' ').replace('\uFEFF', ' ').strip();
            if (!name.isEmpty() && !seen.add(name)) {
                throw new Refusal(
                        Reason.INVALID_TABLE, "The column " + Refusal.quote(name) + " appears twice in the header.");
            }
            names.add(name);
        }
        List<String> likeId = names.stream().filter(idField::equalsIgnoreCase).toList();
        if (likeId.size() > 1 && !seen.contains(idField)) {
            throw new Refusal(
                    Reason.INVALID_TABLE, "The id column " + Refusal.quote(idField) + " appears twice in the header.");
        }
        if (likeId.size() == 1 && !seen.contains(idField)) {
            names.set(names.indexOf(likeId.get(0)), idField);
            notes.accept(
                    "id_column",
                    "The column " + Refusal.quote(likeId.get(0)) + " was read as " + Refusal.quote(idField) + ".");
        }
        return names;
    }
}
