package dev.strand.index.column;

import dev.strand.Internal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates as people write them, read as a moment in UTC. One without a zone is taken to be in UTC. */
@Internal
public final class Dates {

    private static final int MAX_LENGTH = 64;

    /** Two digits are a year from 1950 to 2049. It is fixed, so that stored data never changes its meaning. */
    private static final int PIVOT = 50;

    private static final Pattern TIME = Pattern.compile(
            "(?:(?<![0-9])|(?<=[0-9]{4}):)(?<hour>[0-9]{1,2}):(?<minute>[0-9]{2})"
                    + "(:(?<second>[0-9]{2})([.,](?<fraction>[0-9]{1,9}))?)?"
                    + "(?![0-9:]) ?((?<half>[ap])\\.?m\\b\\.?)? ?(?<zone>z\\b|utc|gmt|[ecmp][sd]t\\b|ces?t\\b)?"
                    + " ?(?<offset>[-+][0-9]{2}(:?[0-9]{2})?)?",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern ISO_WITH_ZONE = Pattern.compile(
            "[0-9]{4}-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}(:[0-9]{2}([.,][0-9]{1,9})?)?(Z|[-+][0-9]{2}(:?[0-9]{2})?)",
            Pattern.CASE_INSENSITIVE);

    /** A spreadsheet's count of days, from 1927 on. */
    private static final Pattern SERIAL = Pattern.compile("[1-9][0-9]{4}(\\.[0-9]+)?");

    private static final LocalDateTime SERIAL_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);

    private static final Pattern TOKEN = Pattern.compile("[0-9]+|[\\p{L}\\p{M}]+|[^-/.,' ]");

    /** Those of e-mail, and central Europe's. */
    private static final Map<String, Integer> ZONES = Map.of(
            "est", -5, "edt", -4, "cst", -6, "cdt", -5, "mst", -7, "mdt", -6, "pst", -8, "pdt", -7, "cet", 1, "cest",
            2);

    private Dates() {}

    /** Takes one of the date types. Plain {@link FieldType#DATE} reads {@code 25/12/2023}, but not {@code 4/3/2023}. */
    public static @Nullable LocalDateTime read(String text, FieldType type) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = Numbers.plain(text);
        if (SERIAL.matcher(plain).matches()) {
            return SERIAL_ZERO.plusSeconds(
                    Math.round(Double.parseDouble(plain) * Duration.ofDays(1).toSeconds()));
        }
        Matcher time = TIME.matcher(plain);
        try {
            if (!time.find()) {
                LocalDate day = day(plain, type);
                return day == null ? null : day.atStartOfDay();
            }
            LocalDate day = day(plain.substring(0, time.start()) + " " + plain.substring(time.end()), type);
            return day == null
                    ? null
                    : day.atTime(timeOfDay(time)).minusSeconds(offset(time).getTotalSeconds());
        } catch (DateTimeException impossible) {
            return null;
        }
    }

    /** Null for all but ISO 8601 with a time and a zone, which is a moment in any field. */
    static @Nullable LocalDateTime readZoned(String text) {
        return text.length() > 16
                        && text.charAt(4) == '-'
                        && ISO_WITH_ZONE.matcher(text).matches()
                ? read(text, FieldType.DATE)
                : null;
    }

    private static @Nullable LocalDate day(String text, FieldType type) {
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher token = TOKEN.matcher(text); token.find(); ) {
            String word = token.group();
            if (word.charAt(0) >= '0' && word.charAt(0) <= '9') {
                numbers.add(word);
            } else if (DateWords.month(word) > 0) {
                // The later of two, as 'mar' is also a Spanish Tuesday.
                month = DateWords.month(word);
            } else if (!DateWords.isFiller(word)) {
                return null;
            }
        }
        if (numbers.size() == 1 && numbers.get(0).length() == 8 && month == 0) {
            String all = numbers.get(0);
            return of(all.substring(0, 4), Integer.parseInt(all.substring(4, 6)), all.substring(6));
        }
        if (numbers.isEmpty() || numbers.stream().anyMatch(number -> number.length() > 4)) {
            return null;
        }
        return month > 0 ? withMonthName(numbers, month) : ofNumbers(numbers, type);
    }

    private static @Nullable LocalDate withMonthName(List<String> numbers, int month) {
        String first = numbers.get(0);
        return switch (numbers.size()) {
            case 1 -> first.length() == 4 ? of(first, month, "1") : null;
            case 2 -> first.length() == 4 ? of(first, month, numbers.get(1)) : of(numbers.get(1), month, first);
            default -> null;
        };
    }

    /** A year alone, or with its month, stands for its first day. */
    private static @Nullable LocalDate ofNumbers(List<String> numbers, FieldType type) {
        int first = Integer.parseInt(numbers.get(0));
        int second = numbers.size() > 1 ? Integer.parseInt(numbers.get(1)) : 1;
        if (numbers.get(0).length() == 4 && numbers.size() <= 3) {
            return of(numbers.get(0), second, numbers.size() == 3 ? numbers.get(2) : "1");
        }
        if (numbers.size() == 2 && numbers.get(1).length() == 4) {
            return of(numbers.get(1), first, "1");
        }
        if (numbers.size() != 3 || (type == FieldType.DATE && first != second && Math.max(first, second) <= 12)) {
            return null;
        }
        boolean dayFirst = type == FieldType.DATE ? first > second : type == FieldType.DATE_DMY;
        return of(numbers.get(2), dayFirst ? second : first, numbers.get(dayFirst ? 0 : 1));
    }

    private static @Nullable LocalDate of(String year, int month, String day) {
        int number = Integer.parseInt(year);
        if (year.length() % 2 != 0 || day.length() > 2) {
            return null;
        }
        int century = year.length() == 4 ? 0 : number < PIVOT ? 2000 : 1900;
        return LocalDate.of(century + number, month, Integer.parseInt(day));
    }

    private static LocalTime timeOfDay(Matcher time) {
        int hour = Integer.parseInt(time.group("hour"));
        String half = time.group("half");
        String fraction = time.group("fraction") == null ? "" : time.group("fraction");
        return LocalTime.of(
                half == null || hour > 12 ? hour : hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0),
                Integer.parseInt(time.group("minute")),
                time.group("second") == null ? 0 : Integer.parseInt(time.group("second")),
                Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
    }

    private static ZoneOffset offset(Matcher time) {
        if (time.group("offset") != null) {
            return ZoneOffset.of(time.group("offset"));
        }
        String zone = time.group("zone");
        return ZoneOffset.ofHours(zone == null ? 0 : ZONES.getOrDefault(zone.toLowerCase(Locale.ROOT), 0));
    }
}
