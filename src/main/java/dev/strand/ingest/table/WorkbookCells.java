package dev.strand.ingest.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;

/** A cell as the sheet shows it. A workbook stores a date as a number, and only the cell's format tells them apart. */
final class WorkbookCells {

    /** Excel's own precision. Further digits are noise from binary fractions, as in 4.0999999999999996. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int MAX_PLAIN_DIGITS = 30;

    private WorkbookCells() {}

    static Row.Cell convert(Cell cell, Table table) {
        Object value = cell.getValue();
        if (value instanceof BigDecimal number) {
            return number(cell, number);
        }
        if (value == null && cell.getFormula() != null) {
            table.note("formulas", "A formula has no saved result, and was read as empty. Open and save the workbook.");
        }
        return value instanceof Boolean flag
                ? new Row.Cell(flag.toString(), true)
                : new Row.Cell(Objects.toString(value, ""), false);
    }

    private static Row.Cell number(Cell cell, BigDecimal number) {
        // Quoted text, escapes and colours may hold any letter. [h] is a duration, which stays a number of days.
        String written =
                Objects.requireNonNullElse(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
        String format = written.replaceAll("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]|general", "");
        boolean hasDate = format.matches(".*([dy]|mmm).*")
                || isRegionalDate(Objects.requireNonNullElse(cell.getDataFormatId(), 0));
        boolean hasTime = format.matches(".*[hs].*") && !written.contains("[h");
        if (number.signum() >= 0 && (hasDate || hasTime)) {
            return new Row.Cell(
                    iso(cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS), hasDate, hasTime), false);
        }
        BigDecimal shown = (number.scale() <= 0 ? number : number.round(DIGITS)).stripTrailingZeros();
        String text = Math.abs(shown.scale()) <= MAX_PLAIN_DIGITS ? shown.toPlainString() : shown.toString();
        boolean padded = format.matches("0{2,}") && text.matches("[0-9]+") && text.length() < format.length();
        return padded
                ? new Row.Cell("0".repeat(format.length() - text.length()) + text, false)
                : new Row.Cell(text, true);
    }

    private static String iso(LocalDateTime moment, boolean hasDate, boolean hasTime) {
        if (!hasDate) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(moment);
        }
        boolean isDay = moment.toLocalTime().equals(LocalTime.MIDNIGHT) && !hasTime;
        return (isDay ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME).format(moment);
    }

    /** Built-in formats whose pattern depends on the region, and so is not in the file. */
    private static boolean isRegionalDate(int format) {
        return (format >= 14 && format <= 17)
                || (format >= 27 && format <= 31)
                || format == 36
                || (format >= 50 && format <= 58);
    }
}
