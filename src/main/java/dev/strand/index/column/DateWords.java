package dev.strand.index.column;

import com.ibm.icu.text.DateFormatSymbols;
import com.ibm.icu.util.ULocale;
import dev.strand.analysis.Folding;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The names of months and weekdays, folded, in the commoner languages. Where two differ, the earlier language wins. */
final class DateWords {

    private static final List<String> LANGUAGES = List.of(
            "en", "en_GB", "de", "de_AT", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "ru", "tr", "id");

    private static final Map<String, Integer> MONTHS = new HashMap<>(Map.of("mrz", 3));

    /** With the weekdays: words that may stand in a date and tell nothing. */
    private static final Set<String> FILLERS = new HashSet<>(List.of(
            "st", "nd", "rd", "th", "er", "of", "de", "at", "um", "a", "t", "г", "年", "月", "日", "tues", "thur",
            "thurs"));

    static {
        for (String language : LANGUAGES) {
            DateFormatSymbols symbols = new DateFormatSymbols(new ULocale(language));
            for (int context : List.of(DateFormatSymbols.FORMAT, DateFormatSymbols.STANDALONE)) {
                for (int width : List.of(DateFormatSymbols.WIDE, DateFormatSymbols.ABBREVIATED)) {
                    String[] months = symbols.getMonths(context, width);
                    for (int month = 0; month < months.length; month++) {
                        MONTHS.putIfAbsent(fold(months[month]), month + 1);
                    }
                    List.of(symbols.getWeekdays(context, width))
                            .forEach(day -> FILLERS.addAll(List.of(fold(day).split("-"))));
                }
            }
        }
        for (String korean : List.of("년", "월", "일")) {
            FILLERS.add(fold(korean));
        }
    }

    private DateWords() {}

    /** From 1, or 0 if the word names none. */
    static int month(String word) {
        return MONTHS.getOrDefault(fold(word), 0);
    }

    static boolean isFiller(String word) {
        return FILLERS.contains(fold(word));
    }

    private static String fold(String word) {
        return new String(Folding.fold(word.replace(".", "")).bytes(), StandardCharsets.UTF_8);
    }
}
