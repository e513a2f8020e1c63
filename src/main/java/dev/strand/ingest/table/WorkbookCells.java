package dev.strand.ingest.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;

/** A cell as the sheet shows it. A workbook stores a date as a number, and only the cell's format tells them apart. */
final class WorkbookCells {

    /** Excel's own precision. Further digits are noise from binary fractions, as in 4.0999999999999996. */
    private static final MathContext DIGITS = new MathContext(15);

    private static final int MAX_PLAIN_DIGITS = 30;

    /** The last day of 9999. A greater number, such as a barcode, is no date whatever its format. */
    private static final BigDecimal LAST_DAY = BigDecimal.valueOf(2_958_465);

    /** How a workbook writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private static final Pattern MIDNIGHT = Pattern.compile("(?<=^[0-9]{4}-[0-9]{2}-[0-9]{2})T00:00:00(\\.0+)?Z?$");

    private WorkbookCells() {}

    /** A cell's format for positive numbers, without quoted text, escapes and colours, which may hold any letter. */
    private record Format(String pattern, boolean hasDate, boolean hasTime) {

        private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[[^]]*+]");

        /**
         * Digits, but for the fraction of a second, or a duration such as {@code [mm]:ss}, which stays a number of
         * days.
         */
        private static final Pattern NUMERIC = Pattern.compile("general|[#?]|(?<!s[.,]0{0,8})0|\\[(h+|m+|s+)]");

        boolean isDay() {
            return hasDate && !hasTime;
        }

        static Format of(Cell cell) {
            String written =
                    Objects.requireNonNullElse(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT);
            String pattern = LITERALS.matcher(written)
                    .replaceAll(literal -> NUMERIC.matcher(literal.group()).matches() ? "$0" : "")
                    .split(";", -1)[0];
            boolean isMoment = !NUMERIC.matcher(pattern).find();
            return new Format(
                    pattern,
                    (isMoment && pattern.matches(".*([dy]|mmm).*"))
                            || isRegionalDate(Objects.requireNonNullElse(cell.getDataFormatId(), 0)),
                    isMoment && pattern.matches(".*[hs].*"));
        }
    }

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
                : new Row.Cell(text(Objects.toString(value, ""), cell), false);
    }

    private static String text(String saved, Cell cell) {
        String text = ESCAPE.matcher(saved)
                .replaceAll(
                        escape -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        Matcher midnight = MIDNIGHT.matcher(text);
        return text.contains("T00") && midnight.find() && Format.of(cell).isDay() ? midnight.replaceFirst("") : text;
    }

    private static Row.Cell number(Cell cell, BigDecimal number) {
        Format shape = Format.of(cell);
        if (number.signum() >= 0 && number.compareTo(LAST_DAY) <= 0 && (shape.hasDate || shape.hasTime)) {
            return new Row.Cell(
                    iso(
                            cell.asDate().plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS),
                            shape.hasDate,
                            shape.hasTime),
                    false);
        }
        String format = shape.pattern;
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
