package dev.strand.index.column;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.util.Currency;
import com.ibm.icu.util.ULocale;
import dev.strand.Internal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Numbers as people write them: {@code $1,249.50}, {@code 1.249,50 €}, {@code .301}, {@code 12%}, {@code (45)}.
 *
 * <p>ICU knows the currencies and the digits. Its parsers are not used, as they would make a number of {@code 1,2,3}.
 */
@Internal
public final class Numbers {

    private static final int MAX_LENGTH = 64;

    /** A sign or a unit may stand on either side of the digits. */
    private static final Pattern PARTS =
            Pattern.compile("(?<lead>[-+]?) ?(?<before>[^-+0-9.,]+\\.?(?= |$)|[^-+0-9.,]*) ?(?<inner>[-+]?)"
                    + "(?<digits>[0-9.,][0-9., ']*?)(?<exponent>[eE][-+]?[0-9]{1,3})? ?(?<after>[^-+0-9.,"
                    + " '][^-+0-9]*)?(?<trail>-?)");

    private static final Pattern WITH_POINT = digits(",", "\\.");
    private static final Pattern WITH_COMMA = digits(".", ",");
    private static final Pattern SIGN_OF_A_UNIT = Pattern.compile("%?|[A-Z]{0,3}\\p{Sc}[A-Z]{0,3}");

    private Numbers() {}

    /** The number as JSON would spell it, or null if the text is none. */
    public static @Nullable String read(String text, boolean decimalComma) {
        if (text.length() > MAX_LENGTH) {
            return null;
        }
        String plain = plain(text);
        boolean inBrackets = plain.startsWith("(") && plain.endsWith(")");
        Matcher parts = PARTS.matcher(
                inBrackets ? plain.substring(1, plain.length() - 1).strip() : plain);
        if (!parts.matches() || !hasOneUnitAtMost(parts.group("before"), parts.group("after"))) {
            return null;
        }
        Matcher digits = (decimalComma ? WITH_COMMA : WITH_POINT)
                .matcher(parts.group("digits").strip());
        String signs = parts.group("lead") + parts.group("inner") + parts.group("trail") + (inBrackets ? "-" : "");
        if (!digits.matches() || signs.length() > 1) {
            return null;
        }
        String whole = digits.group("whole").replaceAll("[^0-9]", "").replaceFirst("^0+", "");
        return signs.replace("+", "")
                + (whole.isEmpty() ? "0" : whole)
                + (digits.group("fraction") == null ? "" : "." + digits.group("fraction"))
                + (parts.group("exponent") == null ? "" : parts.group("exponent"));
    }

    /** With ASCII for wide characters, and for the digits, spaces, minus signs and apostrophes of any script. */
    static String plain(String text) {
        StringBuilder plain = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            if (point >= 0x80 && UCharacter.isDigit(point)) {
                plain.append(UCharacter.digit(point));
            } else if (point >= '！' && point <= '～') {
                plain.appendCodePoint(point - '！' + '!');
            } else if (Character.isSpaceChar(point)) {
                plain.append(' ');
            } else {
                plain.appendCodePoint("−–".indexOf(point) >= 0 ? '-' : point == '’' ? '\'' : point);
            }
        });
        return plain.toString().strip();
    }

    /** Groups are of three, or in India of two before the last. */
    private static Pattern digits(String group, String decimal) {
        return Pattern.compile("(?=.*[0-9])(?<whole>[0-9]*+|[1-9][0-9]{0,2}(?<group>[" + group + " '])"
                + "(([0-9]{3}\\k<group>)*|([0-9]{2}\\k<group>)*)[0-9]{3})(" + decimal + "(?<fraction>[0-9]+)?)?");
    }

    private static boolean hasOneUnitAtMost(String before, @Nullable String after) {
        String first = before.strip();
        String last = after == null ? "" : after.strip();
        // As in $5 USD.
        return isUnit(first) && isUnit(last) && (first.isEmpty() || last.isEmpty() || last.matches("[A-Z]{3}"));
    }

    private static boolean isUnit(String text) {
        return SIGN_OF_A_UNIT.matcher(text).matches() || Currencies.NAMES.contains(text.replaceFirst("\\.$", ""));
    }

    /** Loaded when a text first has letters beside its digits. */
    private static final class Currencies {

        /** Codes, and symbols such as {@code zł}. One ASCII letter could be anything. */
        static final Set<String> NAMES = Stream.concat(
                        Stream.of(ULocale.getISOCountries())
                                .map(country -> Currency.getInstance(new ULocale("und", country)))
                                .filter(currency -> currency != null)
                                .flatMap(currency -> Stream.of(
                                        currency.getCurrencyCode(),
                                        currency.getName(ULocale.ROOT, Currency.NARROW_SYMBOL_NAME, null))),
                        Stream.of("Fr", "円", "元", "원", "руб"))
                .filter(name -> !name.matches("[A-Za-z]"))
                .collect(Collectors.toUnmodifiableSet());
    }
}
