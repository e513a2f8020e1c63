package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.index.column.ValueKey;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV with its header in the first row, where {@code price:number} or {@code sold:boolean} gives a column a type. */
record TypedCsv(IngestLimits limits, Allowance allowance, char separator) {

    private static final Pattern TYPED = Pattern.compile("(?si)(.*):(string|number|boolean)");

    /** Takes whether the file has a space after each separator, as its header shows. */
    private record Column(String name, String type, boolean isPadded) {

        static Column of(String header) {
            Matcher typed = TYPED.matcher(header.strip());
            return new Column(
                    typed.matches() ? typed.group(1) : header.strip(),
                    typed.matches() ? typed.group(2).toLowerCase(Locale.ROOT) : "string",
                    header.startsWith(" "));
        }

        /** An empty cell is null. */
        String json(String cell) {
            String bare = cell.strip();
            if (type.equals("string") ? cell.isEmpty() : bare.isEmpty()) {
                return "null";
            }
            String json = switch (type) {
                case "number" -> ValueKey.ofNumber(bare) != null ? bare : null;
                case "boolean" -> bare.matches("(?i)true|false") ? bare.toLowerCase(Locale.ROOT) : null;
                default -> JsonText.quote(isPadded ? cell.stripLeading() : cell);
            };
            if (json == null) {
                throw invalid(Refusal.quote(cell) + " in " + Refusal.quote(name) + " is no " + type + ".");
            }
            return json;
        }
    }

    void read(Upload upload, Consumer<String> objects) throws IOException {
        byte[] start = upload.bytes().readNBytes(1 << 12);
        Signatures.refuseUnreadable(start);
        if (Signatures.isZip(start) || Signatures.asAscii(start).stripLeading().matches("(?s)\\[?\\s*\\{\\s*\".*")) {
            throw invalid(
                    "The Content-Type says CSV, but the file is " + (Signatures.isZip(start) ? "zipped." : "JSON."));
        }
        InputStream bytes = new SequenceInputStream(new ByteArrayInputStream(start), upload.bytes());
        MeteredReader text =
                new MeteredReader(new TextInput(bytes, upload.charset(), null), limits.document(), allowance);
        CSVParser parser = CSVParser.parse(
                text, CSVFormat.DEFAULT.builder().setDelimiter(separator).get());
        try {
            Iterator<CSVRecord> rows = parser.iterator();
            if (!rows.hasNext()) {
                throw invalid("The table is empty. It needs a header row.").about("body");
            }
            List<Column> columns = header(rows.next());
            while (rows.hasNext()) {
                CSVRecord row = rows.next();
                if (!row.stream().allMatch(String::isBlank)) {
                    objects.accept(object(columns, row));
                }
                text.nextDocument();
            }
        } catch (UncheckedIOException failure) {
            if (failure.getCause() instanceof CSVException) {
                throw invalid("A quote is not closed, or has more text after it.")
                        .atLine(parser.getCurrentLineNumber());
            }
            throw failure.getCause();
        } catch (Refusal refusal) {
            throw refusal.atLine(Math.max(1, parser.getCurrentLineNumber()));
        }
    }

    private List<Column> header(CSVRecord row) {
        limits.fields().check(row.size(), "The number of columns");
        List<Column> columns = row.stream().map(Column::of).toList();
        Set<String> names = new HashSet<>();
        for (Column column : columns) {
            limits.fieldName().check(column.name.length(), "A column's name");
            if (!column.name.isEmpty() && !names.add(column.name)) {
                throw invalid("The column " + Refusal.quote(column.name) + " appears twice.");
            }
        }
        if (columns.size() == 1 && row.get(0).matches("(?s).*[,;\\t|].*")) {
            throw invalid("The header is one column, " + Refusal.quote(row.get(0))
                    + ". Name its separator in 'csvDelimiter'.");
        }
        return columns;
    }

    private static String object(List<Column> columns, CSVRecord row) {
        if (row.size() != columns.size()) {
            throw invalid("The row has " + row.size() + " cells, but the header names " + columns.size() + " columns.");
        }
        StringJoiner object = new StringJoiner(",", "{", "}");
        for (int i = 0; i < row.size(); i++) {
            Column column = columns.get(i);
            if (!column.name.isEmpty()) {
                object.add(JsonText.quote(column.name) + ":" + column.json(row.get(i)));
            } else if (!row.get(i).isBlank()) {
                throw invalid("Column " + (i + 1) + " has a value, but no name. The header must be the first row.");
            }
        }
        return object.toString();
    }

    private static Refusal invalid(String detail) {
        return new Refusal(Reason.INVALID_TABLE, detail);
    }
}
