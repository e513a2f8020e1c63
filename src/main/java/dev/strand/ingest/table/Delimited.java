package dev.strand.ingest.table;

import dev.strand.Internal;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** CSV and its kin. The separator is the one that gives the first rows the shape of their header. */
public final class Delimited {

    private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');
    private static final Pattern EXCEL_HINT =
            Pattern.compile("\"?sep=([^\"\\r\\n])\"?[,;\\t]*+(?=[\\r\\n])", Pattern.CASE_INSENSITIVE);
    private static final Pattern NAME = Pattern.compile("\\s*+(\\S++\\s*+){0,8}(?<![.!])");

    /** A log's line starts so, and no header does. */
    private static final Pattern STAMP =
            Pattern.compile("[0-9]{1,2}:[0-9]{2}:[0-9]{2}|^\\W?[0-9]{4}-[0-9]{2}-[0-9]{2}");

    /** The line under the header of a table in Markdown. */
    private static final Pattern RULE = Pattern.compile("(?m)^[ |:]*+-{3,}+[ :]*+\\|[-|: ]*+$");

    /** Notes with stray quotes are looked for this far. */
    private static final int MAX_NOTE_LINES = 30;

    private static final String UNCLOSED = "A quote is opened in this row and never closed.";

    private static final String STRAY =
            "A quoted cell is unclosed, or has text after its closing quote. Write a quote in it twice.";

    private final Preamble lines;
    private final boolean sampleIsWhole;
    private final boolean isStated;
    private final boolean isTsv;
    private final char separator;
    private final boolean hasHeaderRow;

    /** The line after Excel's hint, if there is one, and the line at which the table starts. Both count from 0. */
    private final int afterHint;

    private final int firstLine;
    private final String sample;

    /** Takes the start of the text, the separator if the client named one, and whether it was declared as TSV. */
    public Delimited(String sample, boolean sampleIsWhole, @Nullable Character stated, boolean isTsv) {
        this(sample, sampleIsWhole, stated, isTsv, null);
    }

    /** The same, with the line of the header if the client named it. */
    @Internal
    public Delimited(
            String start,
            boolean sampleIsWhole,
            @Nullable Character stated,
            boolean isTsv,
            @Nullable Integer headerRow) {
        Matcher hint = EXCEL_HINT.matcher(start);
        boolean hinted = hint.lookingAt();
        this.lines = new Preamble(start);
        this.sampleIsWhole = sampleIsWhole;
        this.isStated = stated != null || hinted;
        this.isTsv = isTsv;
        this.hasHeaderRow = headerRow != null;
        this.afterHint = hinted ? 1 : 0;
        int afterNotes = headerRow != null ? headerRow - 1 : afterStrayQuotes(lines.afterComments(afterHint));
        if (headerRow != null && afterNotes >= lines.size()) {
            throw Refusal.invalid("headerRow", "is past the end of the file, or of its first 64 KB");
        }
        if (stated != null) {
            separator = stated;
        } else {
            separator = hinted
                    ? hint.group(1).charAt(0)
                    : guessSeparator(lines.from(afterNotes).isBlank() ? start : lines.from(afterNotes));
        }
        this.firstLine =
                headerRow == null && afterNotes > afterHint && isHeader(afterNotes - 1) ? afterNotes - 1 : afterNotes;
        this.sample = lines.from(firstLine);
    }

    /** Whether a text of unknown kind has a header of short names, and rows that mostly go with it. */
    public boolean looksLikeATable() {
        List<Row> rows = sampleRows(sample, separator, true);
        if (isStated || hasHeaderRow || rows.isEmpty()) {
            return isStated || hasHeaderRow;
        }
        int first = Header.find(rows);
        Row header = rows.get(first);
        if (isProse(header, rows.subList(first + 1, rows.size()))) {
            return false;
        }
        return header.width() > 1
                && header.cells().stream()
                        .allMatch(cell -> NAME.matcher(cell.text()).matches())
                && 2
                                * rows.stream()
                                        .skip(first)
                                        .filter(row -> row.cells().size() > 1)
                                        .count()
                        > rows.size() - first;
    }

    /** Reads the whole text, which starts with the sample, and calls back after each row. */
    public void read(Reader text, Table table, Runnable afterRow) throws IOException {
        for (int i = 0; i < lines.startOf(firstLine); i++) {
            text.read();
        }
        if (firstLine > afterHint && !hasHeaderRow) {
            table.note("comments", "The first " + firstLine + " of the lines are comments or notes, and were skipped.");
        }
        if (!isStated && separator != (isTsv ? '\t' : ',')) {
            table.note(
                    "separator",
                    "The cells are separated by " + (separator == '\t' ? "tabs" : "'" + separator + "'") + ".");
        }
        // Spreadsheets quote a cell that needs it. Other programs write tabs, and quotes as they come.
        boolean quotes = separator != '\t' || quotesAreRegular();
        if (!quotes) {
            table.note("quotes", "Quotes were read as ordinary characters.");
        }
        boolean padded = isPadded();
        if (padded) {
            table.note("spaces", "A space follows every separator, so spaces around cells were dropped.");
        }
        table.separatedBy(separator);
        parse(text, firstLine, format(separator, quotes, padded), table::add, afterRow);
        table.finish();
    }

    /** Markdown, or a log whose first line is like all others. */
    private boolean isProse(Row header, List<Row> data) {
        if (RULE.matcher(lines.text()).find()
                || STAMP.matcher(header.cell(0).text()).find()) {
            return true;
        }
        return separator == '|'
                && IntStream.range(0, header.width()).anyMatch(column -> {
                    Row.Cell name = header.cell(column);
                    return (name.looksNumeric() && !Header.isYear(name))
                            || STAMP.matcher(name.text()).find()
                            || data.stream()
                                    .anyMatch(row -> !name.isBlank()
                                            && row.cell(column).equals(name)
                                            && !row.cells().equals(header.cells()));
                });
    }

    /** Whether a line that starts as a comment is the header itself: it is as wide as the row below, which is data. */
    private boolean isHeader(int line) {
        List<Row> rows = sampleRows(lines.from(line), separator, true);
        if (rows.isEmpty() || rows.get(0).line() != 1 || rows.get(0).cells().size() < 2) {
            return false;
        }
        return rows.size() == 1
                || (rows.get(0).cells().size() == rows.get(1).cells().size()
                        && (!lines.line(line).matches("(#|//) .*")
                                || rows.get(1).cells().stream()
                                        .anyMatch(cell -> cell.looksNumeric() && !Header.isYear(cell))));
    }

    /**
     * Passes over notes that start with a quote and go on after it, if they come before any line that is part of a
     * table.
     */
    private int afterStrayQuotes(int first) {
        int end = first;
        for (int line = first; line < Math.min(lines.size() - 2, first + MAX_NOTE_LINES); line++) {
            String text = lines.line(line);
            if (text.matches("\"[^\"]*+\" ++[^,;|\\t\"].*+")) {
                end = line + 1;
            } else if (text.matches(".*[,;|\\t].*")) {
                break;
            }
        }
        return end;
    }

    private char guessSeparator(String text) {
        char expected = isTsv ? '\t' : ',';
        Comparator<Character> likelier = Comparator.<Character>comparingDouble(candidate -> fit(text, candidate))
                .thenComparing(candidate -> candidate == expected);
        return SEPARATORS.stream().max(likelier).orElse(expected);
    }

    /** The share of rows that are as wide as the header, with the header's width to break ties. */
    private static double fit(String text, char candidate) {
        List<Row> rows = sampleRows(text, candidate, true);
        int first = rows.isEmpty() ? 0 : Header.find(rows);
        if (rows.isEmpty() || rows.get(first).cells().size() < 2) {
            return 0;
        }
        int width = rows.get(first).cells().size();
        long fitting = rows.stream().filter(row -> row.cells().size() == width).count();
        return (double) fitting / rows.size() + width * 1e-6;
    }

    /** Whether it was typed as {@code a, b, c}, in the header and in all rows alike. */
    private boolean isPadded() {
        String quoted = Pattern.quote(String.valueOf(separator));
        Pattern unpadded = Pattern.compile(quoted + "(?!" + quoted + ")[^ \"\\r\\n]");
        String outsideQuotes = sample.replaceAll("\"[^\"]*+(\"|$)", "\"");
        return separator != '\t'
                && outsideQuotes.lines().findFirst().orElse("").contains(separator + " ")
                && !unpadded.matcher(outsideQuotes).find();
    }

    private boolean quotesAreRegular() {
        try {
            parse(new StringReader(sample), 0, format(separator, true, false), row -> {}, () -> {});
            return true;
        } catch (Refusal irregular) {
            // The sample may end inside a quoted cell.
            return !sampleIsWhole && irregular.detail().contains(UNCLOSED);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The rows that are not blank, up to the first fault. */
    private static List<Row> sampleRows(String text, char candidate, boolean quotes) {
        List<Row> rows = new ArrayList<>();
        try {
            parse(new StringReader(text), 0, format(candidate, quotes, candidate != '\t'), rows::add, () -> {});
        } catch (Refusal | IOException fault) {
            if (candidate == '\t' && quotes) {
                return sampleRows(text, candidate, false);
            }
        }
        rows.removeIf(row -> row.width() == 0);
        return rows;
    }

    private static CSVFormat format(char separator, boolean quotes, boolean padded) {
        return CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setQuote(quotes ? '"' : null)
                .setIgnoreSurroundingSpaces(padded)
                .get();
    }

    private static void parse(Reader text, int linesBefore, CSVFormat format, Consumer<Row> rows, Runnable afterRow)
            throws IOException {

        CSVParser parser = CSVParser.parse(text, format);
        long line = linesBefore + 1L;
        try {
            for (Iterator<CSVRecord> records = parser.iterator();
                    records.hasNext();
                    line = linesBefore + parser.getCurrentLineNumber() + 1) {
                rows.accept(new Row(
                        line,
                        records.next().stream()
                                .map(cell -> new Row.Cell(cell, false))
                                .toList()));
                afterRow.run();
            }
        } catch (UncheckedIOException failure) {
            if (!(failure.getCause() instanceof CSVException malformed)) {
                throw failure.getCause();
            }
            boolean unclosed = String.valueOf(malformed.getMessage()).contains("EOF");
            throw new Refusal(Reason.INVALID_TABLE, unclosed ? UNCLOSED : STRAY).atLine(line);
        } catch (Refusal refusal) {
            throw refusal.atLine(line);
        }
    }
}
