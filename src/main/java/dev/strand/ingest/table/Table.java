package dev.strand.ingest.table;

import dev.strand.Internal;
import dev.strand.document.JsonText;
import dev.strand.ingest.types.TypeGuesser;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes a JSON object of each row below a table's header. The first rows are held back, to be looked at together. */
public final class Table {

    private static final int SAMPLE_ROWS = 100;
    private static final int SAMPLE_CHARACTERS = 1 << 20;

    /** One without a name is left out while it is empty. */
    private record Column(String name, String quotedName, boolean isNamed, DecimalCommas commas) {}

    private final String idField;
    private final Limit fields;
    private final Limit fieldName;
    private final Consumer<String> objects;
    private final BiConsumer<String, String> notes;

    private final List<Row> sample = new ArrayList<>();
    private long sampleCharacters;
    private final List<Column> columns = new ArrayList<>();
    private Row header = new Row(0, List.of());
    private Row previous = header;
    private @Nullable Character separator;
    private @Nullable Integer headerRow;
    private Set<String> typed = Set.of();
    private final Set<String> rewritten = new HashSet<>();
    private Footer footer = new Footer(0, -1);

    /** The last rows, for as long as they may be the footer. */
    private final List<Row> held = new ArrayList<>();

    /** Takes what is told each object, and what is told the code and the message of each guess. */
    public Table(
            String idField, Limit fields, Limit fieldName, Consumer<String> objects, BiConsumer<String, String> notes) {
        this.idField = idField;
        this.fields = fields;
        this.fieldName = fieldName;
        this.objects = objects;
        this.notes = notes;
    }

    /** Takes the line of the header if it is known, and the columns that have a type, and so are never rewritten. */
    @Internal
    public Table knowing(@Nullable Integer headerRow, Set<String> typed) {
        this.headerRow = headerRow;
        this.typed = typed;
        return this;
    }

    /** What the table has shown of its numbers. */
    @Internal
    public TypeGuesser.Source source() {
        return new TypeGuesser.Source(separator, rewritten);
    }

    void separatedBy(char separator) {
        this.separator = separator;
    }

    void note(String code, String message) {
        notes.accept(code, message);
    }

    void add(Row row) {
        if (row.width() == 0 || (headerRow != null && row.line() < headerRow)) {
            return;
        }
        if (!columns.isEmpty()) {
            addData(row);
            return;
        }
        sample.add(row);
        sampleCharacters += row.cells().stream()
                .mapToLong(cell -> 1L + cell.text().length())
                .sum();
        if (sample.size() == SAMPLE_ROWS || sampleCharacters > SAMPLE_CHARACTERS) {
            readSample();
        }
    }

    /** Reads whatever is still held back. */
    void finish() {
        if (columns.isEmpty()) {
            readSample();
        }
        if (!held.isEmpty()) {
            Row first = held.get(0);
            String text = first.cells().stream()
                    .filter(cell -> !cell.isBlank())
                    .map(Row.Cell::text)
                    .collect(Collectors.joining(" "));
            note(
                    "footer_rows",
                    "From line " + first.line() + " on, " + held.size()
                            + " of the rows looked like totals or notes, and were skipped. The first is "
                            + Refusal.quote(text) + ".");
        }
    }

    private void readSample() {
        if (headerRow != null && (sample.isEmpty() || sample.get(0).line() != headerRow)) {
            throw Refusal.invalid("headerRow", "names line " + headerRow + ", which is empty or past the end");
        }
        if (sample.isEmpty()) {
            throw new Refusal(Reason.INVALID_TABLE, "The table is empty. It needs a header row.");
        }
        int first = headerRow != null ? 0 : Header.find(sample);
        header = sample.get(first);
        previous = header;
        if (first > 0) {
            note("title_rows", "The header is on line " + header.line() + ". The rows above it were skipped.");
        }
        List<Row> data = sample.subList(first + 1, sample.size());
        if (Header.hasUnitsRow(data)) {
            previous = data.remove(0);
            note("units_row", "Line " + previous.line() + " looked like the columns' units, and was skipped.");
        }
        at(header, () -> readHeader(data));
        data.forEach(this::addData);
        sample.clear();
    }

    private void addData(Row row) {
        boolean mayBeFooter = held.size() < Footer.MAX_ROWS && footer.mayHold(row, previous, !held.isEmpty());
        previous = row;
        held.add(row);
        if (!mayBeFooter) {
            held.forEach(data -> at(data, () -> convert(data)));
            held.clear();
        }
    }

    private void readHeader(List<Row> data) {
        List<String> names = Header.names(header, headerRow != null, idField, notes);
        footer = new Footer(names.size(), names.indexOf(idField));
        boolean showsPoints = data.stream()
                .flatMap(row -> row.cells().stream())
                .map(Row.Cell::text)
                .anyMatch(DecimalCommas::showsPoint);
        fields.check(names.size() - 1L, "The number of columns");
        for (int i = 0; i < names.size(); i++) {
            int column = i;
            String name = names.get(i).isEmpty() ? unusedName(names, i) : names.get(i);
            fieldName.check(name.length(), "A column's name");
            List<String> cells =
                    data.stream().map(row -> row.cell(column).text()).toList();
            DecimalCommas commas = separator == null || name.equals(idField) || typed.contains(name)
                    ? DecimalCommas.NONE
                    : DecimalCommas.of(cells, separator, showsPoints);
            columns.add(new Column(name, JsonText.quote(name), !names.get(i).isEmpty(), commas));
        }
    }

    private void convert(Row row) {
        if (row.width() > columns.size()) {
            throw new Refusal(
                    Reason.INVALID_TABLE,
                    "The row has " + row.width() + " cells, but the header names " + columns.size()
                            + " columns. A cell that holds the separator must be in quotes."
                            + " If line " + header.line() + " is not the header, name that in headerRow.");
        }
        if (columns.size() > 1 && row.cells().equals(header.cells())) {
            note("header_repeated", "The header is repeated on line " + row.line() + ", and was skipped there.");
            return;
        }
        // A workbook leaves out empty cells, and so has no separator and no short rows.
        if (separator != null && row.cells().size() < columns.size()) {
            note("short_rows", "Line " + row.line() + " is the first with too few cells. The missing ones are empty.");
        }
        StringJoiner object = new StringJoiner(",", "{", "}");
        for (int i = 0; i < columns.size(); i++) {
            Column column = columns.get(i);
            if (column.isNamed || !row.cell(i).isBlank()) {
                object.add(column.quotedName + ":" + value(column, row.cell(i)));
            }
        }
        objects.accept(object.toString());
    }

    private String value(Column column, Row.Cell cell) {
        if (!column.isNamed) {
            note("unnamed_column", "A column without a name was called " + Refusal.quote(column.name) + ".");
        }
        String text = column.commas.convert(cell.text());
        if (!text.equals(cell.text()) && rewritten.add(column.name)) {
            note(
                    "decimal_commas",
                    "Numbers were rewritten with a decimal point, as " + Refusal.quote(cell.text()) + " to "
                            + Refusal.quote(text) + " in " + Refusal.quote(column.name) + ".");
        }
        return cell.isLiteral() ? text : JsonText.quote(text);
    }

    private static String unusedName(List<String> names, int column) {
        String name = "column" + (column + 1);
        while (names.contains(name)) {
            name += "_";
        }
        return name;
    }

    private static void at(Row row, Runnable reading) {
        try {
            reading.run();
        } catch (Refusal refusal) {
            throw refusal.atLine(row.line());
        }
    }
}
