package dev.strand.ingest.table;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;

/** Finds the row that names the columns, and reads the names. */
final class Header {

    private static final int MAX_TITLE_ROWS = 20;

    private Header() {}

    /**
     * The index of the header among a table's first rows, none of them blank. Rows above it are titles only if they are
     * much emptier than it, or emptier and it starts with {@code id}; and it has no number, and rows follow it.
     */
    static int find(List<Row> rows) {
        long fullestTitle = rows.get(0).filled();
        for (int i = 1; i < Math.min(rows.size() - 1, MAX_TITLE_ROWS); i++) {
            long filled = rows.get(i).filled();
            boolean namesId = rows.get(i).cell(0).text().strip().equalsIgnoreCase("id");
            if (filled >= 2 * fullestTitle || (filled > fullestTitle && namesId)) {
                return rows.get(i).cells().stream().anyMatch(Row.Cell::looksNumeric) ? 0 : i;
            }
            fullestTitle = Math.max(fullestTitle, filled);
        }
        return 0;
    }

    /** The trimmed names, with an empty one where a column has none. */
    static List<String> names(Row header, String idField, BiConsumer<String, String> notes) {
        if (header.cell(0).looksNumeric()) {
            throw new Refusal(
                    Reason.INVALID_TABLE,
                    "The first row starts with a number, so it looks like data. Add a header row.");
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
