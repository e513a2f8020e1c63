package dev.strand.ingest.table;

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

    private static final String UNCLOSED = "A quote is opened in this row and never closed.";

    private static final String STRAY =
            "A quoted cell is unclosed, or has text after its closing quote. Write a quote in it twice.";

    private final String sample;
    private final boolean sampleIsWhole;
    private final int hintLength;
    private final boolean isStated;
    private final boolean isTsv;
    private final char separator;

    /** Takes the start of the text, the separator if the client named one, and whether it was declared as TSV. */
    public Delimited(String sample, boolean sampleIsWhole, @Nullable Character stated, boolean isTsv) {
        Matcher hint = EXCEL_HINT.matcher(sample);
        boolean hinted = hint.lookingAt();
        this.hintLength = hinted ? hint.end() : 0;
        this.sample = sample.substring(hintLength);
        this.sampleIsWhole = sampleIsWhole;
        this.isStated = stated != null || hinted;
        this.isTsv = isTsv;
        if (stated != null) {
            separator = stated;
        } else {
            separator = hinted ? hint.group(1).charAt(0) : guessSeparator();
        }
    }

    /** Whether a text of unknown kind has a header of short names, and rows that mostly go with it. */
    public boolean looksLikeATable() {
        List<Row> rows = sampleRows(separator, true);
        if (isStated || rows.isEmpty()) {
            return isStated;
        }
        int first = Header.find(rows);
        Row header = rows.get(first);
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
        for (int i = 0; i < hintLength; i++) {
            text.read();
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
        parse(text, format(separator, quotes, padded), table::add, afterRow);
        table.finish();
    }

    private char guessSeparator() {
        char expected = isTsv ? '\t' : ',';
        Comparator<Character> likelier =
                Comparator.<Character>comparingDouble(this::fit).thenComparing(candidate -> candidate == expected);
        return SEPARATORS.stream().max(likelier).orElse(expected);
    }

    /** The share of rows that are as wide as the header, with the header's width to break ties. */
    private double fit(char candidate) {
        List<Row> rows = sampleRows(candidate, true);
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
        Pattern unpadded = Pattern.compile(Pattern.quote(String.valueOf(separator)) + "[^ \\r\\n]");
        return separator != '\t'
                && sample.contains(separator + " ")
                && !unpadded.matcher(sample).find();
    }

    private boolean quotesAreRegular() {
        try {
            parse(new StringReader(sample), format(separator, true, false), row -> {}, () -> {});
            return true;
        } catch (Refusal irregular) {
            // The sample may end inside a quoted cell.
            return !sampleIsWhole && irregular.detail().contains(UNCLOSED);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    /** The rows that are not blank, up to the first fault. */
    private List<Row> sampleRows(char candidate, boolean quotes) {
        List<Row> rows = new ArrayList<>();
        try {
            parse(new StringReader(sample), format(candidate, quotes, candidate != '\t'), rows::add, () -> {});
        } catch (Refusal | IOException fault) {
            if (candidate == '\t' && quotes) {
                return sampleRows(candidate, false);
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

    private static void parse(Reader text, CSVFormat format, Consumer<Row> rows, Runnable afterRow) throws IOException {

        CSVParser parser = CSVParser.parse(text, format);
        long line = 1;
        try {
            for (Iterator<CSVRecord> records = parser.iterator();
                    records.hasNext();
                    line = parser.getCurrentLineNumber() + 1) {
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
